% Made by record.pl with SWI-Prolog 90004.
peer(var(a),[]).
peer(var(1),[]).
peer(var(2.5),[]).
peer(var(_),[var(_)]).
peer(var(f(A,A)),[]).
peer(var(f(a,_)),[]).
peer(var([1,2]),[]).
peer(nonvar(a),[nonvar(a)]).
peer(nonvar(1),[nonvar(1)]).
peer(nonvar(2.5),[nonvar(2.5)]).
peer(nonvar(_),[]).
peer(nonvar(f(A,A)),[nonvar(f(B,B))]).
peer(nonvar(f(a,_)),[nonvar(f(a,_))]).
peer(nonvar([1,2]),[nonvar([1,2])]).
peer(atom(a),[atom(a)]).
peer(atom(1),[]).
peer(atom(2.5),[]).
peer(atom(_),[]).
peer(atom(f(A,A)),[]).
peer(atom(f(a,_)),[]).
peer(atom([1,2]),[]).
peer(number(a),[]).
peer(number(1),[number(1)]).
peer(number(2.5),[number(2.5)]).
peer(number(_),[]).
peer(number(f(A,A)),[]).
peer(number(f(a,_)),[]).
peer(number([1,2]),[]).
peer(atomic(a),[atomic(a)]).
peer(atomic(1),[atomic(1)]).
peer(atomic(2.5),[atomic(2.5)]).
peer(atomic(_),[]).
peer(atomic(f(A,A)),[]).
peer(atomic(f(a,_)),[]).
peer(atomic([1,2]),[]).
peer(compound(a),[]).
peer(compound(1),[]).
peer(compound(2.5),[]).
peer(compound(_),[]).
peer(compound(f(A,A)),[compound(f(B,B))]).
peer(compound(f(a,_)),[compound(f(a,_))]).
peer(compound([1,2]),[compound([1,2])]).
peer(callable(a),[callable(a)]).
peer(callable(1),[]).
peer(callable(2.5),[]).
peer(callable(_),[]).
peer(callable(f(A,A)),[callable(f(B,B))]).
peer(callable(f(a,_)),[callable(f(a,_))]).
peer(callable([1,2]),[callable([1,2])]).
peer(is_list(a),[]).
peer(is_list(1),[]).
peer(is_list(2.5),[]).
peer(is_list(_),[]).
peer(is_list(f(A,A)),[]).
peer(is_list(f(a,_)),[]).
peer(is_list([1,2]),[is_list([1,2])]).
peer(ground(a),[ground(a)]).
peer(ground(1),[ground(1)]).
peer(ground(2.5),[ground(2.5)]).
peer(ground(_),[]).
peer(ground(f(A,A)),[]).
peer(ground(f(a,_)),[]).
peer(ground([1,2]),[ground([1,2])]).
peer(float(a),[]).
peer(float(1),[]).
peer(float(2.5),[float(2.5)]).
peer(float(_),[]).
peer(float(f(A,A)),[]).
peer(float(f(a,_)),[]).
peer(float([1,2]),[]).
peer(a=a,[a=a]).
peer(a=1,[]).
peer(a=2.5,[]).
peer(a=_,[a=a]).
peer(a=f(A,A),[]).
peer(a=f(a,_),[]).
peer(a=[1,2],[]).
peer(1=a,[]).
peer(1=1,[1=1]).
peer(1=2.5,[]).
peer(1=_,[1=1]).
peer(1=f(A,A),[]).
peer(1=f(a,_),[]).
peer(1=[1,2],[]).
peer(2.5=a,[]).
peer(2.5=1,[]).
peer(2.5=2.5,[2.5=2.5]).
peer(2.5=_,[2.5=2.5]).
peer(2.5=f(A,A),[]).
peer(2.5=f(a,_),[]).
peer(2.5=[1,2],[]).
peer(_=a,[a=a]).
peer(_=1,[1=1]).
peer(_=2.5,[2.5=2.5]).
peer(_=_,[A=A]).
peer(_=f(A,A),[f(B,B)=f(B,B)]).
peer(_=f(a,_),[f(a,A)=f(a,A)]).
peer(_=[1,2],[[1,2]=[1,2]]).
peer(f(A,A)=a,[]).
peer(f(A,A)=1,[]).
peer(f(A,A)=2.5,[]).
peer(f(A,A)=_,[f(B,B)=f(B,B)]).
peer(f(A,A)=f(B,B),[f(C,C)=f(C,C)]).
peer(f(A,A)=f(a,_),[f(a,a)=f(a,a)]).
peer(f(A,A)=[1,2],[]).
peer(f(a,_)=a,[]).
peer(f(a,_)=1,[]).
peer(f(a,_)=2.5,[]).
peer(f(a,_)=_,[f(a,A)=f(a,A)]).
peer(f(a,_)=f(A,A),[f(a,a)=f(a,a)]).
peer(f(a,_)=f(a,_),[f(a,A)=f(a,A)]).
peer(f(a,_)=[1,2],[]).
peer([1,2]=a,[]).
peer([1,2]=1,[]).
peer([1,2]=2.5,[]).
peer([1,2]=_,[[1,2]=[1,2]]).
peer([1,2]=f(A,A),[]).
peer([1,2]=f(a,_),[]).
peer([1,2]=[1,2],[[1,2]=[1,2]]).
peer(a\=a,[]).
peer(a\=1,[a\=1]).
peer(a\=2.5,[a\=2.5]).
peer(a\=_,[]).
peer(a\=f(A,A),[a\=f(B,B)]).
peer(a\=f(a,_),[a\=f(a,_)]).
peer(a\=[1,2],[a\=[1,2]]).
peer(1\=a,[1\=a]).
peer(1\=1,[]).
peer(1\=2.5,[1\=2.5]).
peer(1\=_,[]).
peer(1\=f(A,A),[1\=f(B,B)]).
peer(1\=f(a,_),[1\=f(a,_)]).
peer(1\=[1,2],[1\=[1,2]]).
peer(2.5\=a,[2.5\=a]).
peer(2.5\=1,[2.5\=1]).
peer(2.5\=2.5,[]).
peer(2.5\=_,[]).
peer(2.5\=f(A,A),[2.5\=f(B,B)]).
peer(2.5\=f(a,_),[2.5\=f(a,_)]).
peer(2.5\=[1,2],[2.5\=[1,2]]).
peer(_\=a,[]).
peer(_\=1,[]).
peer(_\=2.5,[]).
peer(_\=_,[]).
peer(_\=f(A,A),[]).
peer(_\=f(a,_),[]).
peer(_\=[1,2],[]).
peer(f(A,A)\=a,[f(B,B)\=a]).
peer(f(A,A)\=1,[f(B,B)\=1]).
peer(f(A,A)\=2.5,[f(B,B)\=2.5]).
peer(f(A,A)\=_,[]).
peer(f(A,A)\=f(B,B),[]).
peer(f(A,A)\=f(a,_),[]).
peer(f(A,A)\=[1,2],[f(B,B)\=[1,2]]).
peer(f(a,_)\=a,[f(a,_)\=a]).
peer(f(a,_)\=1,[f(a,_)\=1]).
peer(f(a,_)\=2.5,[f(a,_)\=2.5]).
peer(f(a,_)\=_,[]).
peer(f(a,_)\=f(A,A),[]).
peer(f(a,_)\=f(a,_),[]).
peer(f(a,_)\=[1,2],[f(a,_)\=[1,2]]).
peer([1,2]\=a,[[1,2]\=a]).
peer([1,2]\=1,[[1,2]\=1]).
peer([1,2]\=2.5,[[1,2]\=2.5]).
peer([1,2]\=_,[]).
peer([1,2]\=f(A,A),[[1,2]\=f(B,B)]).
peer([1,2]\=f(a,_),[[1,2]\=f(a,_)]).
peer([1,2]\=[1,2],[]).
peer(unify_with_occurs_check(a,a),[unify_with_occurs_check(a,a)]).
peer(unify_with_occurs_check(a,1),[]).
peer(unify_with_occurs_check(a,2.5),[]).
peer(unify_with_occurs_check(a,_),[unify_with_occurs_check(a,a)]).
peer(unify_with_occurs_check(a,f(A,A)),[]).
peer(unify_with_occurs_check(a,f(a,_)),[]).
peer(unify_with_occurs_check(a,[1,2]),[]).
peer(unify_with_occurs_check(1,a),[]).
peer(unify_with_occurs_check(1,1),[unify_with_occurs_check(1,1)]).
peer(unify_with_occurs_check(1,2.5),[]).
peer(unify_with_occurs_check(1,_),[unify_with_occurs_check(1,1)]).
peer(unify_with_occurs_check(1,f(A,A)),[]).
peer(unify_with_occurs_check(1,f(a,_)),[]).
peer(unify_with_occurs_check(1,[1,2]),[]).
peer(unify_with_occurs_check(2.5,a),[]).
peer(unify_with_occurs_check(2.5,1),[]).
peer(unify_with_occurs_check(2.5,2.5),[unify_with_occurs_check(2.5,2.5)]).
peer(unify_with_occurs_check(2.5,_),[unify_with_occurs_check(2.5,2.5)]).
peer(unify_with_occurs_check(2.5,f(A,A)),[]).
peer(unify_with_occurs_check(2.5,f(a,_)),[]).
peer(unify_with_occurs_check(2.5,[1,2]),[]).
peer(unify_with_occurs_check(_,a),[unify_with_occurs_check(a,a)]).
peer(unify_with_occurs_check(_,1),[unify_with_occurs_check(1,1)]).
peer(unify_with_occurs_check(_,2.5),[unify_with_occurs_check(2.5,2.5)]).
peer(unify_with_occurs_check(_,_),[unify_with_occurs_check(A,A)]).
peer(unify_with_occurs_check(_,f(A,A)),[unify_with_occurs_check(f(B,B),f(B,B))]).
peer(unify_with_occurs_check(_,f(a,_)),[unify_with_occurs_check(f(a,A),f(a,A))]).
peer(unify_with_occurs_check(_,[1,2]),[unify_with_occurs_check([1,2],[1,2])]).
peer(unify_with_occurs_check(f(A,A),a),[]).
peer(unify_with_occurs_check(f(A,A),1),[]).
peer(unify_with_occurs_check(f(A,A),2.5),[]).
peer(unify_with_occurs_check(f(A,A),_),[unify_with_occurs_check(f(B,B),f(B,B))]).
peer(unify_with_occurs_check(f(A,A),f(B,B)),[unify_with_occurs_check(f(C,C),f(C,C))]).
peer(unify_with_occurs_check(f(A,A),f(a,_)),[unify_with_occurs_check(f(a,a),f(a,a))]).
peer(unify_with_occurs_check(f(A,A),[1,2]),[]).
peer(unify_with_occurs_check(f(a,_),a),[]).
peer(unify_with_occurs_check(f(a,_),1),[]).
peer(unify_with_occurs_check(f(a,_),2.5),[]).
peer(unify_with_occurs_check(f(a,_),_),[unify_with_occurs_check(f(a,A),f(a,A))]).
peer(unify_with_occurs_check(f(a,_),f(A,A)),[unify_with_occurs_check(f(a,a),f(a,a))]).
peer(unify_with_occurs_check(f(a,_),f(a,_)),[unify_with_occurs_check(f(a,A),f(a,A))]).
peer(unify_with_occurs_check(f(a,_),[1,2]),[]).
peer(unify_with_occurs_check([1,2],a),[]).
peer(unify_with_occurs_check([1,2],1),[]).
peer(unify_with_occurs_check([1,2],2.5),[]).
peer(unify_with_occurs_check([1,2],_),[unify_with_occurs_check([1,2],[1,2])]).
peer(unify_with_occurs_check([1,2],f(A,A)),[]).
peer(unify_with_occurs_check([1,2],f(a,_)),[]).
peer(unify_with_occurs_check([1,2],[1,2]),[unify_with_occurs_check([1,2],[1,2])]).
peer(subsumes_term(a,a),[subsumes_term(a,a)]).
peer(subsumes_term(a,1),[]).
peer(subsumes_term(a,2.5),[]).
peer(subsumes_term(a,_),[]).
peer(subsumes_term(a,f(A,A)),[]).
peer(subsumes_term(a,f(a,_)),[]).
peer(subsumes_term(a,[1,2]),[]).
peer(subsumes_term(1,a),[]).
peer(subsumes_term(1,1),[subsumes_term(1,1)]).
peer(subsumes_term(1,2.5),[]).
peer(subsumes_term(1,_),[]).
peer(subsumes_term(1,f(A,A)),[]).
peer(subsumes_term(1,f(a,_)),[]).
peer(subsumes_term(1,[1,2]),[]).
peer(subsumes_term(2.5,a),[]).
peer(subsumes_term(2.5,1),[]).
peer(subsumes_term(2.5,2.5),[subsumes_term(2.5,2.5)]).
peer(subsumes_term(2.5,_),[]).
peer(subsumes_term(2.5,f(A,A)),[]).
peer(subsumes_term(2.5,f(a,_)),[]).
peer(subsumes_term(2.5,[1,2]),[]).
peer(subsumes_term(_,a),[subsumes_term(_,a)]).
peer(subsumes_term(_,1),[subsumes_term(_,1)]).
peer(subsumes_term(_,2.5),[subsumes_term(_,2.5)]).
peer(subsumes_term(_,_),[subsumes_term(_,_)]).
peer(subsumes_term(_,f(A,A)),[subsumes_term(_,f(B,B))]).
peer(subsumes_term(_,f(a,_)),[subsumes_term(_,f(a,_))]).
peer(subsumes_term(_,[1,2]),[subsumes_term(_,[1,2])]).
peer(subsumes_term(f(A,A),a),[]).
peer(subsumes_term(f(A,A),1),[]).
peer(subsumes_term(f(A,A),2.5),[]).
peer(subsumes_term(f(A,A),_),[]).
peer(subsumes_term(f(A,A),f(B,B)),[subsumes_term(f(C,C),f(D,D))]).
peer(subsumes_term(f(A,A),f(a,_)),[]).
peer(subsumes_term(f(A,A),[1,2]),[]).
peer(subsumes_term(f(a,_),a),[]).
peer(subsumes_term(f(a,_),1),[]).
peer(subsumes_term(f(a,_),2.5),[]).
peer(subsumes_term(f(a,_),_),[]).
peer(subsumes_term(f(a,_),f(A,A)),[]).
peer(subsumes_term(f(a,_),f(a,_)),[subsumes_term(f(a,_),f(a,_))]).
peer(subsumes_term(f(a,_),[1,2]),[]).
peer(subsumes_term([1,2],a),[]).
peer(subsumes_term([1,2],1),[]).
peer(subsumes_term([1,2],2.5),[]).
peer(subsumes_term([1,2],_),[]).
peer(subsumes_term([1,2],f(A,A)),[]).
peer(subsumes_term([1,2],f(a,_)),[]).
peer(subsumes_term([1,2],[1,2]),[subsumes_term([1,2],[1,2])]).
peer(compare(_,[],a),[compare(<,[],a)]).
peer(compare(_,[],1),[compare(>,[],1)]).
peer(compare(_,[],2.5),[compare(>,[],2.5)]).
peer(compare(_,[],_),[compare(>,[],_)]).
peer(compare(_,[],f(A,A)),[compare(<,[],f(B,B))]).
peer(compare(_,[],f(a,_)),[compare(<,[],f(a,_))]).
peer(compare(_,[],[1,2]),[compare(<,[],[1,2])]).
peer(compare(_,[b,a,b],a),[compare(>,[b,a,b],a)]).
peer(compare(_,[b,a,b],1),[compare(>,[b,a,b],1)]).
peer(compare(_,[b,a,b],2.5),[compare(>,[b,a,b],2.5)]).
peer(compare(_,[b,a,b],_),[compare(>,[b,a,b],_)]).
peer(compare(_,[b,a,b],f(A,A)),[compare(<,[b,a,b],f(B,B))]).
peer(compare(_,[b,a,b],f(a,_)),[compare(<,[b,a,b],f(a,_))]).
peer(compare(_,[b,a,b],[1,2]),[compare(>,[b,a,b],[1,2])]).
peer(compare(_,[3,1,2],a),[compare(>,[3,1,2],a)]).
peer(compare(_,[3,1,2],1),[compare(>,[3,1,2],1)]).
peer(compare(_,[3,1,2],2.5),[compare(>,[3,1,2],2.5)]).
peer(compare(_,[3,1,2],_),[compare(>,[3,1,2],_)]).
peer(compare(_,[3,1,2],f(A,A)),[compare(<,[3,1,2],f(B,B))]).
peer(compare(_,[3,1,2],f(a,_)),[compare(<,[3,1,2],f(a,_))]).
peer(compare(_,[3,1,2],[1,2]),[compare(>,[3,1,2],[1,2])]).
peer(copy_term(a,_),[copy_term(a,a)]).
peer(copy_term(1,_),[copy_term(1,1)]).
peer(copy_term(2.5,_),[copy_term(2.5,2.5)]).
peer(copy_term(_,_),[copy_term(_,_)]).
peer(copy_term(f(A,A),_),[copy_term(f(B,B),f(C,C))]).
peer(copy_term(f(a,_),_),[copy_term(f(a,_),f(a,_))]).
peer(copy_term([1,2],_),[copy_term([1,2],[1,2])]).
peer(term_variables(a,_),[term_variables(a,[])]).
peer(term_variables(1,_),[term_variables(1,[])]).
peer(term_variables(2.5,_),[term_variables(2.5,[])]).
peer(term_variables(_,_),[term_variables(A,[A])]).
peer(term_variables(f(A,A),_),[term_variables(f(B,B),[B])]).
peer(term_variables(f(a,_),_),[term_variables(f(a,A),[A])]).
peer(term_variables([1,2],_),[term_variables([1,2],[])]).
peer(arg(0,f(a,b),_),[]).
peer(arg(1,f(a,b),_),[arg(1,f(a,b),a)]).
peer(arg(3,f(a,b),_),[]).
peer(length([],_),[length([],0)]).
peer(length([b,a,b],_),[length([b,a,b],3)]).
peer(length([3,1,2],_),[length([3,1,2],3)]).
peer(sort([],_),[sort([],[])]).
peer(sort([b,a,b],_),[sort([b,a,b],[a,b])]).
peer(sort([3,1,2],_),[sort([3,1,2],[1,2,3])]).
peer(msort([],_),[msort([],[])]).
peer(msort([b,a,b],_),[msort([b,a,b],[a,b,b])]).
peer(msort([3,1,2],_),[msort([3,1,2],[1,2,3])]).
peer(reverse([],_),[reverse([],[])]).
peer(reverse([b,a,b],_),[reverse([b,a,b],[b,a,b])]).
peer(reverse([3,1,2],_),[reverse([3,1,2],[2,1,3])]).
peer(last([],_),[]).
peer(last([b,a,b],_),[last([b,a,b],b)]).
peer(last([3,1,2],_),[last([3,1,2],2)]).
peer(permutation([],_),[permutation([],[])]).
peer(permutation([b,a,b],_),[permutation([b,a,b],[b,a,b]),permutation([b,a,b],[b,b,a]),permutation([b,a,b],[a,b,b]),permutation([b,a,b],[a,b,b]),permutation([b,a,b],[b,b,a]),permutation([b,a,b],[b,a,b])]).
peer(permutation([3,1,2],_),[permutation([3,1,2],[3,1,2]),permutation([3,1,2],[3,2,1]),permutation([3,1,2],[1,3,2]),permutation([3,1,2],[1,2,3]),permutation([3,1,2],[2,3,1]),permutation([3,1,2],[2,1,3])]).
peer(list_to_set([],_),[list_to_set([],[])]).
peer(list_to_set([b,a,b],_),[list_to_set([b,a,b],[b,a])]).
peer(list_to_set([3,1,2],_),[list_to_set([3,1,2],[3,1,2])]).
peer(flatten([],_),[flatten([],[])]).
peer(flatten([b,a,b],_),[flatten([b,a,b],[b,a,b])]).
peer(flatten([3,1,2],_),[flatten([3,1,2],[3,1,2])]).
peer(append([],[],_),[append([],[],[])]).
peer(append([],[b,a,b],_),[append([],[b,a,b],[b,a,b])]).
peer(append([],[3,1,2],_),[append([],[3,1,2],[3,1,2])]).
peer(append([b,a,b],[],_),[append([b,a,b],[],[b,a,b])]).
peer(append([b,a,b],[b,a,b],_),[append([b,a,b],[b,a,b],[b,a,b,b,a,b])]).
peer(append([b,a,b],[3,1,2],_),[append([b,a,b],[3,1,2],[b,a,b,3,1,2])]).
peer(append([3,1,2],[],_),[append([3,1,2],[],[3,1,2])]).
peer(append([3,1,2],[b,a,b],_),[append([3,1,2],[b,a,b],[3,1,2,b,a,b])]).
peer(append([3,1,2],[3,1,2],_),[append([3,1,2],[3,1,2],[3,1,2,3,1,2])]).
peer(subtract([],[],_),[subtract([],[],[])]).
peer(subtract([],[b,a,b],_),[subtract([],[b,a,b],[])]).
peer(subtract([],[3,1,2],_),[subtract([],[3,1,2],[])]).
peer(subtract([b,a,b],[],_),[subtract([b,a,b],[],[b,a,b])]).
peer(subtract([b,a,b],[b,a,b],_),[subtract([b,a,b],[b,a,b],[])]).
peer(subtract([b,a,b],[3,1,2],_),[subtract([b,a,b],[3,1,2],[b,a,b])]).
peer(subtract([3,1,2],[],_),[subtract([3,1,2],[],[3,1,2])]).
peer(subtract([3,1,2],[b,a,b],_),[subtract([3,1,2],[b,a,b],[3,1,2])]).
peer(subtract([3,1,2],[3,1,2],_),[subtract([3,1,2],[3,1,2],[])]).
peer(union([],[],_),[union([],[],[])]).
peer(union([],[b,a,b],_),[union([],[b,a,b],[b,a,b])]).
peer(union([],[3,1,2],_),[union([],[3,1,2],[3,1,2])]).
peer(union([b,a,b],[],_),[union([b,a,b],[],[b,a,b])]).
peer(union([b,a,b],[b,a,b],_),[union([b,a,b],[b,a,b],[b,a,b])]).
peer(union([b,a,b],[3,1,2],_),[union([b,a,b],[3,1,2],[b,a,b,3,1,2])]).
peer(union([3,1,2],[],_),[union([3,1,2],[],[3,1,2])]).
peer(union([3,1,2],[b,a,b],_),[union([3,1,2],[b,a,b],[3,1,2,b,a,b])]).
peer(union([3,1,2],[3,1,2],_),[union([3,1,2],[3,1,2],[3,1,2])]).
peer(intersection([],[],_),[intersection([],[],[])]).
peer(intersection([],[b,a,b],_),[intersection([],[b,a,b],[])]).
peer(intersection([],[3,1,2],_),[intersection([],[3,1,2],[])]).
peer(intersection([b,a,b],[],_),[intersection([b,a,b],[],[])]).
peer(intersection([b,a,b],[b,a,b],_),[intersection([b,a,b],[b,a,b],[b,a,b])]).
peer(intersection([b,a,b],[3,1,2],_),[intersection([b,a,b],[3,1,2],[])]).
peer(intersection([3,1,2],[],_),[intersection([3,1,2],[],[])]).
peer(intersection([3,1,2],[b,a,b],_),[intersection([3,1,2],[b,a,b],[])]).
peer(intersection([3,1,2],[3,1,2],_),[intersection([3,1,2],[3,1,2],[3,1,2])]).
peer(append(_,_,[]),[append([],[],[])]).
peer(append(_,_,[b,a,b]),[append([],[b,a,b],[b,a,b]),append([b],[a,b],[b,a,b]),append([b,a],[b],[b,a,b]),append([b,a,b],[],[b,a,b])]).
peer(append(_,_,[3,1,2]),[append([],[3,1,2],[3,1,2]),append([3],[1,2],[3,1,2]),append([3,1],[2],[3,1,2]),append([3,1,2],[],[3,1,2])]).
peer(nextto(_,_,[]),[]).
peer(nextto(_,_,[b,a,b]),[nextto(b,a,[b,a,b]),nextto(a,b,[b,a,b])]).
peer(nextto(_,_,[3,1,2]),[nextto(3,1,[3,1,2]),nextto(1,2,[3,1,2])]).
peer(member(_,[]),[]).
peer(member(_,[b,a,b]),[member(b,[b,a,b]),member(a,[b,a,b]),member(b,[b,a,b])]).
peer(member(_,[3,1,2]),[member(3,[3,1,2]),member(1,[3,1,2]),member(2,[3,1,2])]).
peer(max_member(_,[]),[]).
peer(max_member(_,[b,a,b]),[max_member(b,[b,a,b])]).
peer(max_member(_,[3,1,2]),[max_member(3,[3,1,2])]).
peer(min_member(_,[]),[]).
peer(min_member(_,[b,a,b]),[min_member(a,[b,a,b])]).
peer(min_member(_,[3,1,2]),[min_member(1,[3,1,2])]).
peer(select(_,[],_),[]).
peer(select(_,[b,a,b],_),[select(b,[b,a,b],[a,b]),select(a,[b,a,b],[b,b]),select(b,[b,a,b],[b,a])]).
peer(select(_,[3,1,2],_),[select(3,[3,1,2],[1,2]),select(1,[3,1,2],[3,2]),select(2,[3,1,2],[3,1])]).
peer(nth0(0,[],_),[]).
peer(nth0(0,[b,a,b],_),[nth0(0,[b,a,b],b)]).
peer(nth0(0,[3,1,2],_),[nth0(0,[3,1,2],3)]).
peer(nth0(1,[],_),[]).
peer(nth0(1,[b,a,b],_),[nth0(1,[b,a,b],a)]).
peer(nth0(1,[3,1,2],_),[nth0(1,[3,1,2],1)]).
peer(nth0(3,[],_),[]).
peer(nth0(3,[b,a,b],_),[]).
peer(nth0(3,[3,1,2],_),[]).
peer(nth1(0,[],_),[]).
peer(nth1(0,[b,a,b],_),[]).
peer(nth1(0,[3,1,2],_),[]).
peer(nth1(1,[],_),[]).
peer(nth1(1,[b,a,b],_),[nth1(1,[b,a,b],b)]).
peer(nth1(1,[3,1,2],_),[nth1(1,[3,1,2],3)]).
peer(nth1(3,[],_),[]).
peer(nth1(3,[b,a,b],_),[nth1(3,[b,a,b],b)]).
peer(nth1(3,[3,1,2],_),[nth1(3,[3,1,2],2)]).
peer(sum_list([4],_),[sum_list([4],4)]).
peer(sum_list([3,1,2],_),[sum_list([3,1,2],6)]).
peer(sum_list([1,2.5],_),[sum_list([1,2.5],3.5)]).
peer(max_list([4],_),[max_list([4],4)]).
peer(max_list([3,1,2],_),[max_list([3,1,2],3)]).
peer(max_list([1,2.5],_),[max_list([1,2.5],2.5)]).
peer(min_list([4],_),[min_list([4],4)]).
peer(min_list([3,1,2],_),[min_list([3,1,2],1)]).
peer(min_list([1,2.5],_),[min_list([1,2.5],1)]).
peer(between(0,0,_),[between(0,0,0)]).
peer(between(0,1,_),[between(0,1,0),between(0,1,1)]).
peer(between(0,3,_),[between(0,3,0),between(0,3,1),between(0,3,2),between(0,3,3)]).
peer(between(1,0,_),[]).
peer(between(1,1,_),[between(1,1,1)]).
peer(between(1,3,_),[between(1,3,1),between(1,3,2),between(1,3,3)]).
peer(between(3,0,_),[]).
peer(between(3,1,_),[]).
peer(between(3,3,_),[between(3,3,3)]).
peer(numlist(0,0,_),[numlist(0,0,[0])]).
peer(numlist(0,1,_),[numlist(0,1,[0,1])]).
peer(numlist(0,3,_),[numlist(0,3,[0,1,2,3])]).
peer(numlist(1,0,_),[]).
peer(numlist(1,1,_),[numlist(1,1,[1])]).
peer(numlist(1,3,_),[numlist(1,3,[1,2,3])]).
peer(numlist(3,0,_),[]).
peer(numlist(3,1,_),[]).
peer(numlist(3,3,_),[numlist(3,3,[3])]).
peer(plus(0,0,_),[plus(0,0,0)]).
peer(plus(0,1,_),[plus(0,1,1)]).
peer(plus(0,3,_),[plus(0,3,3)]).
peer(plus(1,0,_),[plus(1,0,1)]).
peer(plus(1,1,_),[plus(1,1,2)]).
peer(plus(1,3,_),[plus(1,3,4)]).
peer(plus(3,0,_),[plus(3,0,3)]).
peer(plus(3,1,_),[plus(3,1,4)]).
peer(plus(3,3,_),[plus(3,3,6)]).
peer(atom_length('',_),[atom_length('',0)]).
peer(atom_length(ab,_),[atom_length(ab,2)]).
peer(atom_length('A b',_),[atom_length('A b',3)]).
peer(atom_chars('',_),[atom_chars('',[])]).
peer(atom_chars(ab,_),[atom_chars(ab,[a,b])]).
peer(atom_chars('A b',_),[atom_chars('A b',['A',' ',b])]).
peer(atom_codes('',_),[atom_codes('',[])]).
peer(atom_codes(ab,_),[atom_codes(ab,[97,98])]).
peer(atom_codes('A b',_),[atom_codes('A b',[65,32,98])]).
peer(upcase_atom('',_),[upcase_atom('','')]).
peer(upcase_atom(ab,_),[upcase_atom(ab,'AB')]).
peer(upcase_atom('A b',_),[upcase_atom('A b','A B')]).
peer(atom_number('',_),[]).
peer(atom_number(ab,_),[]).
peer(atom_number('A b',_),[]).
peer(atom_concat(_,_,''),[atom_concat('','','')]).
peer(atom_concat(_,_,ab),[atom_concat('',ab,ab),atom_concat(a,b,ab),atom_concat(ab,'',ab)]).
peer(atom_concat(_,_,'A b'),[atom_concat('','A b','A b'),atom_concat('A',' b','A b'),atom_concat('A ',b,'A b'),atom_concat('A b','','A b')]).
peer(atomic_list_concat([],'',_),[atomic_list_concat([],'','')]).
peer(atomic_list_concat([],ab,_),[atomic_list_concat([],ab,'')]).
peer(atomic_list_concat([],'A b',_),[atomic_list_concat([],'A b','')]).
peer(atomic_list_concat([b,a,b],'',_),[atomic_list_concat([b,a,b],'',bab)]).
peer(atomic_list_concat([b,a,b],ab,_),[atomic_list_concat([b,a,b],ab,babaabb)]).
peer(atomic_list_concat([b,a,b],'A b',_),[atomic_list_concat([b,a,b],'A b','bA baA bb')]).
peer(atomic_list_concat([3,1,2],'',_),[atomic_list_concat([3,1,2],'','312')]).
peer(atomic_list_concat([3,1,2],ab,_),[atomic_list_concat([3,1,2],ab,'3ab1ab2')]).
peer(atomic_list_concat([3,1,2],'A b',_),[atomic_list_concat([3,1,2],'A b','3A b1A b2')]).
peer(sub_atom('',0,_,_,_),[sub_atom('',0,0,0,'')]).
peer(sub_atom('',1,_,_,_),[]).
peer(sub_atom('',3,_,_,_),[]).
peer(sub_atom(ab,0,_,_,_),[sub_atom(ab,0,0,2,''),sub_atom(ab,0,1,1,a),sub_atom(ab,0,2,0,ab)]).
peer(sub_atom(ab,1,_,_,_),[sub_atom(ab,1,0,1,''),sub_atom(ab,1,1,0,b)]).
peer(sub_atom(ab,3,_,_,_),[]).
peer(sub_atom('A b',0,_,_,_),[sub_atom('A b',0,0,3,''),sub_atom('A b',0,1,2,'A'),sub_atom('A b',0,2,1,'A '),sub_atom('A b',0,3,0,'A b')]).
peer(sub_atom('A b',1,_,_,_),[sub_atom('A b',1,0,2,''),sub_atom('A b',1,1,1,' '),sub_atom('A b',1,2,0,' b')]).
peer(sub_atom('A b',3,_,_,_),[sub_atom('A b',3,0,0,'')]).
peer(-7< -7,[]).
peer(-7<2,[-7<2]).
peer(-7<12345678901234567890,[-7<12345678901234567890]).
peer(2< -7,[]).
peer(2<2,[]).
peer(2<12345678901234567890,[2<12345678901234567890]).
peer(12345678901234567890< -7,[]).
peer(12345678901234567890<2,[]).
peer(12345678901234567890<12345678901234567890,[]).
peer(-7=:= -7,[-7=:= -7]).
peer(-7=:=2,[]).
peer(-7=:=12345678901234567890,[]).
peer(2=:= -7,[]).
peer(2=:=2,[2=:=2]).
peer(2=:=12345678901234567890,[]).
peer(12345678901234567890=:= -7,[]).
peer(12345678901234567890=:=2,[]).
peer(12345678901234567890=:=12345678901234567890,[12345678901234567890=:=12345678901234567890]).
peer(-7>= -7,[-7>= -7]).
peer(-7>=2,[]).
peer(-7>=12345678901234567890,[]).
peer(2>= -7,[2>= -7]).
peer(2>=2,[2>=2]).
peer(2>=12345678901234567890,[]).
peer(12345678901234567890>= -7,[12345678901234567890>= -7]).
peer(12345678901234567890>=2,[12345678901234567890>=2]).
peer(12345678901234567890>=12345678901234567890,[12345678901234567890>=12345678901234567890]).
peer(_ is -7+0,[-7 is -7+0]).
peer(_ is -7+ -7,[-14 is -7+ -7]).
peer(_ is -7+2,[-5 is -7+2]).
peer(_ is -7+12345678901234567890,[12345678901234567883 is -7+12345678901234567890]).
peer(_ is 2+0,[2 is 2+0]).
peer(_ is 2+ -7,[-5 is 2+ -7]).
peer(_ is 2+2,[4 is 2+2]).
peer(_ is 2+12345678901234567890,[12345678901234567892 is 2+12345678901234567890]).
peer(_ is 12345678901234567890+0,[12345678901234567890 is 12345678901234567890+0]).
peer(_ is 12345678901234567890+ -7,[12345678901234567883 is 12345678901234567890+ -7]).
peer(_ is 12345678901234567890+2,[12345678901234567892 is 12345678901234567890+2]).
peer(_ is 12345678901234567890+12345678901234567890,[24691357802469135780 is 12345678901234567890+12345678901234567890]).
peer(_ is -7-0,[-7 is -7-0]).
peer(_ is -7- -7,[0 is -7- -7]).
peer(_ is -7-2,[-9 is -7-2]).
peer(_ is -7-12345678901234567890,[-12345678901234567897 is -7-12345678901234567890]).
peer(_ is 2-0,[2 is 2-0]).
peer(_ is 2- -7,[9 is 2- -7]).
peer(_ is 2-2,[0 is 2-2]).
peer(_ is 2-12345678901234567890,[-12345678901234567888 is 2-12345678901234567890]).
peer(_ is 12345678901234567890-0,[12345678901234567890 is 12345678901234567890-0]).
peer(_ is 12345678901234567890- -7,[12345678901234567897 is 12345678901234567890- -7]).
peer(_ is 12345678901234567890-2,[12345678901234567888 is 12345678901234567890-2]).
peer(_ is 12345678901234567890-12345678901234567890,[0 is 12345678901234567890-12345678901234567890]).
peer(_ is -7*0,[0 is -7*0]).
peer(_ is -7* -7,[49 is -7* -7]).
peer(_ is -7*2,[-14 is -7*2]).
peer(_ is -7*12345678901234567890,[-86419752308641975230 is -7*12345678901234567890]).
peer(_ is 2*0,[0 is 2*0]).
peer(_ is 2* -7,[-14 is 2* -7]).
peer(_ is 2*2,[4 is 2*2]).
peer(_ is 2*12345678901234567890,[24691357802469135780 is 2*12345678901234567890]).
peer(_ is 12345678901234567890*0,[0 is 12345678901234567890*0]).
peer(_ is 12345678901234567890* -7,[-86419752308641975230 is 12345678901234567890* -7]).
peer(_ is 12345678901234567890*2,[24691357802469135780 is 12345678901234567890*2]).
peer(_ is 12345678901234567890*12345678901234567890,[152415787532388367501905199875019052100 is 12345678901234567890*12345678901234567890]).
peer(_ is -7//0,error(evaluation_error(zero_divisor))).
peer(_ is -7// -7,[1 is -7// -7]).
peer(_ is -7//2,[-3 is -7//2]).
peer(_ is -7//12345678901234567890,[0 is -7//12345678901234567890]).
peer(_ is 2//0,error(evaluation_error(zero_divisor))).
peer(_ is 2// -7,[0 is 2// -7]).
peer(_ is 2//2,[1 is 2//2]).
peer(_ is 2//12345678901234567890,[0 is 2//12345678901234567890]).
peer(_ is 12345678901234567890//0,error(evaluation_error(zero_divisor))).
peer(_ is 12345678901234567890// -7,[-1763668414462081127 is 12345678901234567890// -7]).
peer(_ is 12345678901234567890//2,[6172839450617283945 is 12345678901234567890//2]).
peer(_ is 12345678901234567890//12345678901234567890,[1 is 12345678901234567890//12345678901234567890]).
peer(_ is -7 mod 0,error(evaluation_error(zero_divisor))).
peer(_ is -7 mod -7,[0 is -7 mod -7]).
peer(_ is -7 mod 2,[1 is -7 mod 2]).
peer(_ is -7 mod 12345678901234567890,[12345678901234567883 is -7 mod 12345678901234567890]).
peer(_ is 2 mod 0,error(evaluation_error(zero_divisor))).
peer(_ is 2 mod -7,[-5 is 2 mod -7]).
peer(_ is 2 mod 2,[0 is 2 mod 2]).
peer(_ is 2 mod 12345678901234567890,[2 is 2 mod 12345678901234567890]).
peer(_ is 12345678901234567890 mod 0,error(evaluation_error(zero_divisor))).
peer(_ is 12345678901234567890 mod -7,[-6 is 12345678901234567890 mod -7]).
peer(_ is 12345678901234567890 mod 2,[0 is 12345678901234567890 mod 2]).
peer(_ is 12345678901234567890 mod 12345678901234567890,[0 is 12345678901234567890 mod 12345678901234567890]).
peer(_ is -7 rem 0,error(evaluation_error(zero_divisor))).
peer(_ is -7 rem -7,[0 is -7 rem -7]).
peer(_ is -7 rem 2,[-1 is -7 rem 2]).
peer(_ is -7 rem 12345678901234567890,[-7 is -7 rem 12345678901234567890]).
peer(_ is 2 rem 0,error(evaluation_error(zero_divisor))).
peer(_ is 2 rem -7,[2 is 2 rem -7]).
peer(_ is 2 rem 2,[0 is 2 rem 2]).
peer(_ is 2 rem 12345678901234567890,[2 is 2 rem 12345678901234567890]).
peer(_ is 12345678901234567890 rem 0,error(evaluation_error(zero_divisor))).
peer(_ is 12345678901234567890 rem -7,[1 is 12345678901234567890 rem -7]).
peer(_ is 12345678901234567890 rem 2,[0 is 12345678901234567890 rem 2]).
peer(_ is 12345678901234567890 rem 12345678901234567890,[0 is 12345678901234567890 rem 12345678901234567890]).
peer(_ is -7 div 0,error(evaluation_error(zero_divisor))).
peer(_ is -7 div -7,[1 is -7 div -7]).
peer(_ is -7 div 2,[-4 is -7 div 2]).
peer(_ is -7 div 12345678901234567890,[-1 is -7 div 12345678901234567890]).
peer(_ is 2 div 0,error(evaluation_error(zero_divisor))).
peer(_ is 2 div -7,[-1 is 2 div -7]).
peer(_ is 2 div 2,[1 is 2 div 2]).
peer(_ is 2 div 12345678901234567890,[0 is 2 div 12345678901234567890]).
peer(_ is 12345678901234567890 div 0,error(evaluation_error(zero_divisor))).
peer(_ is 12345678901234567890 div -7,[-1763668414462081128 is 12345678901234567890 div -7]).
peer(_ is 12345678901234567890 div 2,[6172839450617283945 is 12345678901234567890 div 2]).
peer(_ is 12345678901234567890 div 12345678901234567890,[1 is 12345678901234567890 div 12345678901234567890]).
peer(_ is min(-7,0),[-7 is min(-7,0)]).
peer(_ is min(-7,-7),[-7 is min(-7,-7)]).
peer(_ is min(-7,2),[-7 is min(-7,2)]).
peer(_ is min(-7,12345678901234567890),[-7 is min(-7,12345678901234567890)]).
peer(_ is min(2,0),[0 is min(2,0)]).
peer(_ is min(2,-7),[-7 is min(2,-7)]).
peer(_ is min(2,2),[2 is min(2,2)]).
peer(_ is min(2,12345678901234567890),[2 is min(2,12345678901234567890)]).
peer(_ is min(12345678901234567890,0),[0 is min(12345678901234567890,0)]).
peer(_ is min(12345678901234567890,-7),[-7 is min(12345678901234567890,-7)]).
peer(_ is min(12345678901234567890,2),[2 is min(12345678901234567890,2)]).
peer(_ is min(12345678901234567890,12345678901234567890),[12345678901234567890 is min(12345678901234567890,12345678901234567890)]).
peer(_ is max(-7,0),[0 is max(-7,0)]).
peer(_ is max(-7,-7),[-7 is max(-7,-7)]).
peer(_ is max(-7,2),[2 is max(-7,2)]).
peer(_ is max(-7,12345678901234567890),[12345678901234567890 is max(-7,12345678901234567890)]).
peer(_ is max(2,0),[2 is max(2,0)]).
peer(_ is max(2,-7),[2 is max(2,-7)]).
peer(_ is max(2,2),[2 is max(2,2)]).
peer(_ is max(2,12345678901234567890),[12345678901234567890 is max(2,12345678901234567890)]).
peer(_ is max(12345678901234567890,0),[12345678901234567890 is max(12345678901234567890,0)]).
peer(_ is max(12345678901234567890,-7),[12345678901234567890 is max(12345678901234567890,-7)]).
peer(_ is max(12345678901234567890,2),[12345678901234567890 is max(12345678901234567890,2)]).
peer(_ is max(12345678901234567890,12345678901234567890),[12345678901234567890 is max(12345678901234567890,12345678901234567890)]).
peer(_ is gcd(-7,0),[7 is gcd(-7,0)]).
peer(_ is gcd(-7,-7),[7 is gcd(-7,-7)]).
peer(_ is gcd(-7,2),[1 is gcd(-7,2)]).
peer(_ is gcd(-7,12345678901234567890),[1 is gcd(-7,12345678901234567890)]).
peer(_ is gcd(2,0),[2 is gcd(2,0)]).
peer(_ is gcd(2,-7),[1 is gcd(2,-7)]).
peer(_ is gcd(2,2),[2 is gcd(2,2)]).
peer(_ is gcd(2,12345678901234567890),[2 is gcd(2,12345678901234567890)]).
peer(_ is gcd(12345678901234567890,0),[12345678901234567890 is gcd(12345678901234567890,0)]).
peer(_ is gcd(12345678901234567890,-7),[1 is gcd(12345678901234567890,-7)]).
peer(_ is gcd(12345678901234567890,2),[2 is gcd(12345678901234567890,2)]).
peer(_ is gcd(12345678901234567890,12345678901234567890),[12345678901234567890 is gcd(12345678901234567890,12345678901234567890)]).
peer(_ is -7/\0,[0 is -7/\0]).
peer(_ is -7/\ -7,[-7 is -7/\ -7]).
peer(_ is -7/\2,[0 is -7/\2]).
peer(_ is -7/\12345678901234567890,[12345678901234567888 is -7/\12345678901234567890]).
peer(_ is 2/\0,[0 is 2/\0]).
peer(_ is 2/\ -7,[0 is 2/\ -7]).
peer(_ is 2/\2,[2 is 2/\2]).
peer(_ is 2/\12345678901234567890,[2 is 2/\12345678901234567890]).
peer(_ is 12345678901234567890/\0,[0 is 12345678901234567890/\0]).
peer(_ is 12345678901234567890/\ -7,[12345678901234567888 is 12345678901234567890/\ -7]).
peer(_ is 12345678901234567890/\2,[2 is 12345678901234567890/\2]).
peer(_ is 12345678901234567890/\12345678901234567890,[12345678901234567890 is 12345678901234567890/\12345678901234567890]).
peer(_ is -7\/0,[-7 is -7\/0]).
peer(_ is -7\/ -7,[-7 is -7\/ -7]).
peer(_ is -7\/2,[-5 is -7\/2]).
peer(_ is -7\/12345678901234567890,[-5 is -7\/12345678901234567890]).
peer(_ is 2\/0,[2 is 2\/0]).
peer(_ is 2\/ -7,[-5 is 2\/ -7]).
peer(_ is 2\/2,[2 is 2\/2]).
peer(_ is 2\/12345678901234567890,[12345678901234567890 is 2\/12345678901234567890]).
peer(_ is 12345678901234567890\/0,[12345678901234567890 is 12345678901234567890\/0]).
peer(_ is 12345678901234567890\/ -7,[-5 is 12345678901234567890\/ -7]).
peer(_ is 12345678901234567890\/2,[12345678901234567890 is 12345678901234567890\/2]).
peer(_ is 12345678901234567890\/12345678901234567890,[12345678901234567890 is 12345678901234567890\/12345678901234567890]).
peer(_ is -7 xor 0,[-7 is -7 xor 0]).
peer(_ is -7 xor -7,[0 is -7 xor -7]).
peer(_ is -7 xor 2,[-5 is -7 xor 2]).
peer(_ is -7 xor 12345678901234567890,[-12345678901234567893 is -7 xor 12345678901234567890]).
peer(_ is 2 xor 0,[2 is 2 xor 0]).
peer(_ is 2 xor -7,[-5 is 2 xor -7]).
peer(_ is 2 xor 2,[0 is 2 xor 2]).
peer(_ is 2 xor 12345678901234567890,[12345678901234567888 is 2 xor 12345678901234567890]).
peer(_ is 12345678901234567890 xor 0,[12345678901234567890 is 12345678901234567890 xor 0]).
peer(_ is 12345678901234567890 xor -7,[-12345678901234567893 is 12345678901234567890 xor -7]).
peer(_ is 12345678901234567890 xor 2,[12345678901234567888 is 12345678901234567890 xor 2]).
peer(_ is 12345678901234567890 xor 12345678901234567890,[0 is 12345678901234567890 xor 12345678901234567890]).
