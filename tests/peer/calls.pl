% Made by record.pl with SWI-Prolog 90004.
:- set_prolog_flag(double_quotes, string).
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
peer(merge_set([],[],_),[merge_set([],[],[])]).
peer(merge_set([],[a,b],_),[merge_set([],[a,b],[a,b])]).
peer(merge_set([],[b,c],_),[merge_set([],[b,c],[b,c])]).
peer(merge_set([a,b],[],_),[merge_set([a,b],[],[a,b])]).
peer(merge_set([a,b],[a,b],_),[merge_set([a,b],[a,b],[a,b])]).
peer(merge_set([a,b],[b,c],_),[merge_set([a,b],[b,c],[a,b,c])]).
peer(merge_set([b,c],[],_),[merge_set([b,c],[],[b,c])]).
peer(merge_set([b,c],[a,b],_),[merge_set([b,c],[a,b],[a,b,c])]).
peer(merge_set([b,c],[b,c],_),[merge_set([b,c],[b,c],[b,c])]).
peer(ord_intersect([],[],_),[ord_intersect([],[],[])]).
peer(ord_intersect([],[a,b],_),[ord_intersect([],[a,b],[])]).
peer(ord_intersect([],[b,c],_),[ord_intersect([],[b,c],[])]).
peer(ord_intersect([a,b],[],_),[ord_intersect([a,b],[],[])]).
peer(ord_intersect([a,b],[a,b],_),[ord_intersect([a,b],[a,b],[a,b])]).
peer(ord_intersect([a,b],[b,c],_),[ord_intersect([a,b],[b,c],[b])]).
peer(ord_intersect([b,c],[],_),[ord_intersect([b,c],[],[])]).
peer(ord_intersect([b,c],[a,b],_),[ord_intersect([b,c],[a,b],[b])]).
peer(ord_intersect([b,c],[b,c],_),[ord_intersect([b,c],[b,c],[b,c])]).
peer(ord_union([],[],_,_),[ord_union([],[],[],[])]).
peer(ord_union([],[a,b],_,_),[ord_union([],[a,b],[a,b],[a,b])]).
peer(ord_union([],[b,c],_,_),[ord_union([],[b,c],[b,c],[b,c])]).
peer(ord_union([a,b],[],_,_),[ord_union([a,b],[],[a,b],[])]).
peer(ord_union([a,b],[a,b],_,_),[ord_union([a,b],[a,b],[a,b],[])]).
peer(ord_union([a,b],[b,c],_,_),[ord_union([a,b],[b,c],[a,b,c],[c])]).
peer(ord_union([b,c],[],_,_),[ord_union([b,c],[],[b,c],[])]).
peer(ord_union([b,c],[a,b],_,_),[ord_union([b,c],[a,b],[a,b,c],[a])]).
peer(ord_union([b,c],[b,c],_,_),[ord_union([b,c],[b,c],[b,c],[])]).
peer(ord_intersection([],[],_,_),[ord_intersection([],[],[],[])]).
peer(ord_intersection([],[a,b],_,_),[ord_intersection([],[a,b],[],[a,b])]).
peer(ord_intersection([],[b,c],_,_),[ord_intersection([],[b,c],[],[b,c])]).
peer(ord_intersection([a,b],[],_,_),[ord_intersection([a,b],[],[],[])]).
peer(ord_intersection([a,b],[a,b],_,_),[ord_intersection([a,b],[a,b],[a,b],[])]).
peer(ord_intersection([a,b],[b,c],_,_),[ord_intersection([a,b],[b,c],[b],[c])]).
peer(ord_intersection([b,c],[],_,_),[ord_intersection([b,c],[],[],[])]).
peer(ord_intersection([b,c],[a,b],_,_),[ord_intersection([b,c],[a,b],[b],[a])]).
peer(ord_intersection([b,c],[b,c],_,_),[ord_intersection([b,c],[b,c],[b,c],[])]).
peer(ord_seteq([],[]),[ord_seteq([],[])]).
peer(ord_seteq([],[a,b]),[]).
peer(ord_seteq([],[b,c]),[]).
peer(ord_seteq([a,b],[]),[]).
peer(ord_seteq([a,b],[a,b]),[ord_seteq([a,b],[a,b])]).
peer(ord_seteq([a,b],[b,c]),[]).
peer(ord_seteq([b,c],[]),[]).
peer(ord_seteq([b,c],[a,b]),[]).
peer(ord_seteq([b,c],[b,c]),[ord_seteq([b,c],[b,c])]).
peer(sqrt(0,_),[sqrt(0,0.0)]).
peer(sqrt(12,_),[sqrt(12,3.4641016151377544)]).
peer(sqrt(-1,_),error(evaluation_error(undefined))).
peer(sqrt(0.5,_),[sqrt(0.5,0.7071067811865476)]).
peer(sqrt(a,_),error(type_error(evaluable,a/0))).
peer(sin(0,_),[sin(0,0.0)]).
peer(sin(12,_),[sin(12,-0.5365729180004349)]).
peer(sin(-1,_),[sin(-1,-0.8414709848078965)]).
peer(sin(0.5,_),[sin(0.5,0.479425538604203)]).
peer(sin(a,_),error(type_error(evaluable,a/0))).
peer(cos(0,_),[cos(0,1.0)]).
peer(cos(12,_),[cos(12,0.8438539587324921)]).
peer(cos(-1,_),[cos(-1,0.5403023058681398)]).
peer(cos(0.5,_),[cos(0.5,0.8775825618903728)]).
peer(cos(a,_),error(type_error(evaluable,a/0))).
peer(tan(0,_),[tan(0,0.0)]).
peer(tan(12,_),[tan(12,-0.6358599286615808)]).
peer(tan(-1,_),[tan(-1,-1.5574077246549023)]).
peer(tan(0.5,_),[tan(0.5,0.5463024898437905)]).
peer(tan(a,_),error(type_error(evaluable,a/0))).
peer(asin(0,_),[asin(0,0.0)]).
peer(asin(12,_),error(evaluation_error(undefined))).
peer(asin(-1,_),[asin(-1,-1.5707963267948966)]).
peer(asin(0.5,_),[asin(0.5,0.5235987755982989)]).
peer(asin(a,_),error(type_error(evaluable,a/0))).
peer(acos(0,_),[acos(0,1.5707963267948966)]).
peer(acos(12,_),error(evaluation_error(undefined))).
peer(acos(-1,_),[acos(-1,3.141592653589793)]).
peer(acos(0.5,_),[acos(0.5,1.0471975511965979)]).
peer(acos(a,_),error(type_error(evaluable,a/0))).
peer(atan(0,_),[atan(0,0.0)]).
peer(atan(12,_),[atan(12,1.4876550949064553)]).
peer(atan(-1,_),[atan(-1,-0.7853981633974483)]).
peer(atan(0.5,_),[atan(0.5,0.4636476090008061)]).
peer(atan(a,_),error(type_error(evaluable,a/0))).
peer(floor(0,_),[floor(0,0)]).
peer(floor(12,_),[floor(12,12)]).
peer(floor(-1,_),[floor(-1,-1)]).
peer(floor(0.5,_),[floor(0.5,0)]).
peer(floor(a,_),error(type_error(evaluable,a/0))).
peer(ceiling(0,_),[ceiling(0,0)]).
peer(ceiling(12,_),[ceiling(12,12)]).
peer(ceiling(-1,_),[ceiling(-1,-1)]).
peer(ceiling(0.5,_),[ceiling(0.5,1)]).
peer(ceiling(a,_),error(type_error(evaluable,a/0))).
peer(round(0,_),[round(0,0)]).
peer(round(12,_),[round(12,12)]).
peer(round(-1,_),[round(-1,-1)]).
peer(round(0.5,_),[round(0.5,1)]).
peer(round(a,_),error(type_error(evaluable,a/0))).
peer(sign(0,_),[sign(0,0)]).
peer(sign(12,_),[sign(12,1)]).
peer(sign(-1,_),[sign(-1,-1)]).
peer(sign(0.5,_),[sign(0.5,1.0)]).
peer(sign(a,_),error(type_error(evaluable,a/0))).
peer(log(100,_),[log(100,4.605170185988092)]).
peer(log10(100,_),[log10(100,2.0)]).
peer(is_alnum(97),[is_alnum(97)]).
peer(is_alnum(90),[is_alnum(90)]).
peer(is_alnum(55),[is_alnum(55)]).
peer(is_alnum(32),[]).
peer(is_alnum(10),[]).
peer(is_alnum(46),[]).
peer(is_ascii(97),[is_ascii(97)]).
peer(is_ascii(90),[is_ascii(90)]).
peer(is_ascii(55),[is_ascii(55)]).
peer(is_ascii(32),[is_ascii(32)]).
peer(is_ascii(10),[is_ascii(10)]).
peer(is_ascii(46),[is_ascii(46)]).
peer(is_cntrl(97),[]).
peer(is_cntrl(90),[]).
peer(is_cntrl(55),[]).
peer(is_cntrl(32),[]).
peer(is_cntrl(10),[is_cntrl(10)]).
peer(is_cntrl(46),[]).
peer(is_csym(97),[is_csym(97)]).
peer(is_csym(90),[is_csym(90)]).
peer(is_csym(55),[is_csym(55)]).
peer(is_csym(32),[]).
peer(is_csym(10),[]).
peer(is_csym(46),[]).
peer(is_csymf(97),[is_csymf(97)]).
peer(is_csymf(90),[is_csymf(90)]).
peer(is_csymf(55),[]).
peer(is_csymf(32),[]).
peer(is_csymf(10),[]).
peer(is_csymf(46),[]).
peer(is_endline(97),[]).
peer(is_endline(90),[]).
peer(is_endline(55),[]).
peer(is_endline(32),[]).
peer(is_endline(10),[is_endline(10)]).
peer(is_endline(46),[]).
peer(is_graph(97),[is_graph(97)]).
peer(is_graph(90),[is_graph(90)]).
peer(is_graph(55),[is_graph(55)]).
peer(is_graph(32),[]).
peer(is_graph(10),[]).
peer(is_graph(46),[is_graph(46)]).
peer(is_lower(97),[is_lower(97)]).
peer(is_lower(90),[]).
peer(is_lower(55),[]).
peer(is_lower(32),[]).
peer(is_lower(10),[]).
peer(is_lower(46),[]).
peer(is_newline(97),[]).
peer(is_newline(90),[]).
peer(is_newline(55),[]).
peer(is_newline(32),[]).
peer(is_newline(10),[is_newline(10)]).
peer(is_newline(46),[]).
peer(is_period(97),[]).
peer(is_period(90),[]).
peer(is_period(55),[]).
peer(is_period(32),[]).
peer(is_period(10),[]).
peer(is_period(46),[is_period(46)]).
peer(is_print(97),[is_print(97)]).
peer(is_print(90),[is_print(90)]).
peer(is_print(55),[is_print(55)]).
peer(is_print(32),[]).
peer(is_print(10),[]).
peer(is_print(46),[is_print(46)]).
peer(is_punct(97),[]).
peer(is_punct(90),[]).
peer(is_punct(55),[]).
peer(is_punct(32),[]).
peer(is_punct(10),[]).
peer(is_punct(46),[is_punct(46)]).
peer(is_quote(97),[]).
peer(is_quote(90),[]).
peer(is_quote(55),[]).
peer(is_quote(32),[]).
peer(is_quote(10),[]).
peer(is_quote(46),[]).
peer(is_space(97),[]).
peer(is_space(90),[]).
peer(is_space(55),[]).
peer(is_space(32),[is_space(32)]).
peer(is_space(10),[is_space(10)]).
peer(is_space(46),[]).
peer(is_upper(97),[]).
peer(is_upper(90),[is_upper(90)]).
peer(is_upper(55),[]).
peer(is_upper(32),[]).
peer(is_upper(10),[]).
peer(is_upper(46),[]).
peer(is_white(97),[]).
peer(is_white(90),[]).
peer(is_white(55),[]).
peer(is_white(32),[is_white(32)]).
peer(is_white(10),[]).
peer(is_white(46),[]).
peer(to_lower(97,_),[to_lower(97,97)]).
peer(to_lower(90,_),[to_lower(90,122)]).
peer(to_lower(55,_),[to_lower(55,55)]).
peer(to_lower(32,_),[to_lower(32,32)]).
peer(to_lower(10,_),[to_lower(10,10)]).
peer(to_lower(46,_),[to_lower(46,46)]).
peer(to_upper(97,_),[to_upper(97,65)]).
peer(to_upper(90,_),[to_upper(90,90)]).
peer(to_upper(55,_),[to_upper(55,55)]).
peer(to_upper(32,_),[to_upper(32,32)]).
peer(to_upper(10,_),[to_upper(10,10)]).
peer(to_upper(46,_),[to_upper(46,46)]).
peer(simple(a),[simple(a)]).
peer(simple(1),[simple(1)]).
peer(simple(2.5),[simple(2.5)]).
peer(simple(_),[simple(_)]).
peer(simple(f(A,A)),[]).
peer(simple(f(a,_)),[]).
peer(simple([1,2]),[]).
peer(proper_list(a),[]).
peer(proper_list(1),[]).
peer(proper_list(2.5),[]).
peer(proper_list(_),[]).
peer(proper_list(f(A,A)),[]).
peer(proper_list(f(a,_)),[]).
peer(proper_list([1,2]),[proper_list([1,2])]).
peer(nonground(a,_),[]).
peer(nonground(1,_),[]).
peer(nonground(2.5,_),[]).
peer(nonground(_,_),[nonground(A,A)]).
peer(nonground(f(A,A),_),[nonground(f(B,B),B)]).
peer(nonground(f(a,_),_),[nonground(f(a,A),A)]).
peer(nonground([1,2],_),[]).
peer(free_variables(a,_),[free_variables(a,[])]).
peer(free_variables(1,_),[free_variables(1,[])]).
peer(free_variables(2.5,_),[free_variables(2.5,[])]).
peer(free_variables(_,_),[free_variables(A,[A])]).
peer(free_variables(f(A,A),_),[free_variables(f(B,B),[B])]).
peer(free_variables(f(a,_),_),[free_variables(f(a,A),[A])]).
peer(free_variables([1,2],_),[free_variables([1,2],[])]).
peer(variant(f(_,_),a),[]).
peer(variant(f(_,_),1),[]).
peer(variant(f(_,_),2.5),[]).
peer(variant(f(_,_),_),[]).
peer(variant(f(_,_),f(A,A)),[]).
peer(variant(f(_,_),f(a,_)),[]).
peer(variant(f(_,_),[1,2]),[]).
peer(subsumes(f(_,_),a),[]).
peer(subsumes(f(_,_),1),[]).
peer(subsumes(f(_,_),2.5),[]).
peer(subsumes(f(_,_),_),[]).
peer(subsumes(f(_,_),f(A,A)),[subsumes(f(B,B),f(B,B))]).
peer(subsumes(f(_,_),f(a,_)),[subsumes(f(a,A),f(a,A))]).
peer(subsumes(f(_,_),[1,2]),[]).
peer(subsumes_chk(f(_,_),a),[]).
peer(subsumes_chk(f(_,_),1),[]).
peer(subsumes_chk(f(_,_),2.5),[]).
peer(subsumes_chk(f(_,_),_),[]).
peer(subsumes_chk(f(_,_),f(A,A)),[subsumes_chk(f(_,_),f(B,B))]).
peer(subsumes_chk(f(_,_),f(a,_)),[subsumes_chk(f(_,_),f(a,_))]).
peer(subsumes_chk(f(_,_),[1,2]),[]).
peer(sub_var(a,a),[sub_var(a,a)]).
peer(sub_var(a,1),[]).
peer(sub_var(a,2.5),[]).
peer(sub_var(a,_),[]).
peer(sub_var(a,f(A,A)),[]).
peer(sub_var(a,f(a,_)),[sub_var(a,f(a,_))]).
peer(sub_var(a,[1,2]),[]).
peer(contains_var(a,a),[contains_var(a,a)]).
peer(contains_var(a,1),[]).
peer(contains_var(a,2.5),[]).
peer(contains_var(a,_),[]).
peer(contains_var(a,f(A,A)),[]).
peer(contains_var(a,f(a,_)),[contains_var(a,f(a,_))]).
peer(contains_var(a,[1,2]),[]).
peer(free_of_var(a,a),[]).
peer(free_of_var(a,1),[free_of_var(a,1)]).
peer(free_of_var(a,2.5),[free_of_var(a,2.5)]).
peer(free_of_var(a,_),[free_of_var(a,_)]).
peer(free_of_var(a,f(A,A)),[free_of_var(a,f(B,B))]).
peer(free_of_var(a,f(a,_)),[]).
peer(free_of_var(a,[1,2]),[free_of_var(a,[1,2])]).
peer(contains_term(a,a),[contains_term(a,a)]).
peer(contains_term(a,1),[]).
peer(contains_term(a,2.5),[]).
peer(contains_term(a,_),[contains_term(a,a)]).
peer(contains_term(a,f(A,A)),[contains_term(a,f(a,a))]).
peer(contains_term(a,f(a,_)),[contains_term(a,f(a,_))]).
peer(contains_term(a,[1,2]),[]).
peer(free_of_term(a,a),[]).
peer(free_of_term(a,1),[free_of_term(a,1)]).
peer(free_of_term(a,2.5),[free_of_term(a,2.5)]).
peer(free_of_term(a,_),[]).
peer(free_of_term(a,f(A,A)),[]).
peer(free_of_term(a,f(a,_)),[]).
peer(free_of_term(a,[1,2]),[free_of_term(a,[1,2])]).
peer(occurrences_of_term(a,a,_),[occurrences_of_term(a,a,1)]).
peer(occurrences_of_term(a,1,_),[occurrences_of_term(a,1,0)]).
peer(occurrences_of_term(a,2.5,_),[occurrences_of_term(a,2.5,0)]).
peer(occurrences_of_term(a,_,_),[occurrences_of_term(a,_,1)]).
peer(occurrences_of_term(a,f(A,A),_),[occurrences_of_term(a,f(B,B),2)]).
peer(occurrences_of_term(a,f(a,_),_),[occurrences_of_term(a,f(a,_),2)]).
peer(occurrences_of_term(a,[1,2],_),[occurrences_of_term(a,[1,2],0)]).
peer(occurrences_of_var(a,a,_),[occurrences_of_var(a,a,1)]).
peer(occurrences_of_var(a,1,_),[occurrences_of_var(a,1,0)]).
peer(occurrences_of_var(a,2.5,_),[occurrences_of_var(a,2.5,0)]).
peer(occurrences_of_var(a,_,_),[occurrences_of_var(a,_,0)]).
peer(occurrences_of_var(a,f(A,A),_),[occurrences_of_var(a,f(B,B),0)]).
peer(occurrences_of_var(a,f(a,_),_),[occurrences_of_var(a,f(a,_),1)]).
peer(occurrences_of_var(a,[1,2],_),[occurrences_of_var(a,[1,2],0)]).
peer(must_be(pair,a),error(type_error(pair,a))).
peer(must_be(pair,1),error(type_error(pair,1))).
peer(must_be(pair,2.5),error(type_error(pair,2.5))).
peer(must_be(pair,_),error(instantiation_error)).
peer(must_be(pair,f(A,A)),error(type_error(pair,f(B,B)))).
peer(must_be(pair,f(a,_)),error(type_error(pair,f(a,_)))).
peer(must_be(pair,[1,2]),error(type_error(pair,[1,2]))).
peer(must_be(text,a),[must_be(text,a)]).
peer(must_be(text,1),error(type_error(text,1))).
peer(must_be(text,2.5),error(type_error(text,2.5))).
peer(must_be(text,_),error(instantiation_error)).
peer(must_be(text,f(A,A)),error(instantiation_error)).
peer(must_be(text,f(a,_)),error(instantiation_error)).
peer(must_be(text,[1,2]),[must_be(text,[1,2])]).
peer(must_be(chars,a),error(type_error(list(char),a))).
peer(must_be(chars,1),error(type_error(list(char),1))).
peer(must_be(chars,2.5),error(type_error(list(char),2.5))).
peer(must_be(chars,_),error(instantiation_error)).
peer(must_be(chars,f(A,A)),error(type_error(list(char),f(B,B)))).
peer(must_be(chars,f(a,_)),error(type_error(list(char),f(a,_)))).
peer(must_be(chars,[1,2]),error(type_error(char,1))).
peer(must_be(codes,a),error(type_error(list(code),a))).
peer(must_be(codes,1),error(type_error(list(code),1))).
peer(must_be(codes,2.5),error(type_error(list(code),2.5))).
peer(must_be(codes,_),error(instantiation_error)).
peer(must_be(codes,f(A,A)),error(type_error(list(code),f(B,B)))).
peer(must_be(codes,f(a,_)),error(type_error(list(code),f(a,_)))).
peer(must_be(codes,[1,2]),[must_be(codes,[1,2])]).
peer(must_be(code,a),error(type_error(code,a))).
peer(must_be(code,1),[must_be(code,1)]).
peer(must_be(code,2.5),error(type_error(code,2.5))).
peer(must_be(code,_),error(instantiation_error)).
peer(must_be(code,f(A,A)),error(type_error(code,f(B,B)))).
peer(must_be(code,f(a,_)),error(type_error(code,f(a,_)))).
peer(must_be(code,[1,2]),error(type_error(code,[1,2]))).
peer(must_be(negative_integer,a),error(type_error(negative_integer,a))).
peer(must_be(negative_integer,1),error(type_error(negative_integer,1))).
peer(must_be(negative_integer,2.5),error(type_error(negative_integer,2.5))).
peer(must_be(negative_integer,_),error(instantiation_error)).
peer(must_be(negative_integer,f(A,A)),error(type_error(negative_integer,f(B,B)))).
peer(must_be(negative_integer,f(a,_)),error(type_error(negative_integer,f(a,_)))).
peer(must_be(negative_integer,[1,2]),error(type_error(negative_integer,[1,2]))).
peer(must_be(acyclic,a),[must_be(acyclic,a)]).
peer(must_be(acyclic,1),[must_be(acyclic,1)]).
peer(must_be(acyclic,2.5),[must_be(acyclic,2.5)]).
peer(must_be(acyclic,_),[must_be(acyclic,_)]).
peer(must_be(acyclic,f(A,A)),[must_be(acyclic,f(B,B))]).
peer(must_be(acyclic,f(a,_)),[must_be(acyclic,f(a,_))]).
peer(must_be(acyclic,[1,2]),[must_be(acyclic,[1,2])]).
peer(must_be(constant,a),[must_be(constant,a)]).
peer(must_be(constant,1),[must_be(constant,1)]).
peer(must_be(constant,2.5),[must_be(constant,2.5)]).
peer(must_be(constant,_),error(instantiation_error)).
peer(must_be(constant,f(A,A)),error(type_error(constant,f(B,B)))).
peer(must_be(constant,f(a,_)),error(type_error(constant,f(a,_)))).
peer(must_be(constant,[1,2]),error(type_error(constant,[1,2]))).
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
peer(_ is lsb(0),error(domain_error(not_less_than_one,0))).
peer(_ is lsb(12),[2 is lsb(12)]).
peer(_ is lsb(-1),error(domain_error(not_less_than_one,-1))).
peer(_ is lsb(0.5),error(type_error(integer,0.5))).
peer(_ is lsb(a),error(type_error(evaluable,a/0))).
peer(_ is popcount(0),[0 is popcount(0)]).
peer(_ is popcount(12),[2 is popcount(12)]).
peer(_ is popcount(-1),error(domain_error(not_less_than_zero,-1))).
peer(_ is popcount(0.5),error(type_error(integer,0.5))).
peer(_ is popcount(a),error(type_error(evaluable,a/0))).
peer(_ is numerator(0),[0 is numerator(0)]).
peer(_ is numerator(12),[12 is numerator(12)]).
peer(_ is numerator(-1),[-1 is numerator(-1)]).
peer(_ is numerator(0.5),error(type_error(rational,0.5))).
peer(_ is numerator(a),error(type_error(evaluable,a/0))).
peer(_ is denominator(0),[1 is denominator(0)]).
peer(_ is denominator(12),[1 is denominator(12)]).
peer(_ is denominator(-1),[1 is denominator(-1)]).
peer(_ is denominator(0.5),error(type_error(rational,0.5))).
peer(_ is denominator(a),error(type_error(evaluable,a/0))).
peer(_ is eval(0),[0 is eval(0)]).
peer(_ is eval(12),[12 is eval(12)]).
peer(_ is eval(-1),[-1 is eval(-1)]).
peer(_ is eval(0.5),[0.5 is eval(0.5)]).
peer(_ is eval(a),error(type_error(evaluable,a/0))).
peer(_ is ceil(0),[0 is ceil(0)]).
peer(_ is ceil(12),[12 is ceil(12)]).
peer(_ is ceil(-1),[-1 is ceil(-1)]).
peer(_ is ceil(0.5),[1 is ceil(0.5)]).
peer(_ is ceil(a),error(type_error(evaluable,a/0))).
peer(phrase(blank,[],_),[]).
peer(phrase(blank,[32,9,10,32,97],_),[phrase(blank,[32,9,10,32,97],[9,10,32,97])]).
peer(phrase(blank,[13,10,97],_),[phrase(blank,[13,10,97],[10,97])]).
peer(phrase(blank,[97],_),[]).
peer(phrase(blanks,[],_),[phrase(blanks,[],[])]).
peer(phrase(blanks,[32,9,10,32,97],_),[phrase(blanks,[32,9,10,32,97],[97])]).
peer(phrase(blanks,[13,10,97],_),[phrase(blanks,[13,10,97],[97])]).
peer(phrase(blanks,[97],_),[phrase(blanks,[97],[97])]).
peer(phrase(blanks_to_nl,[],_),[phrase(blanks_to_nl,[],[])]).
peer(phrase(blanks_to_nl,[32,9,10,32,97],_),[phrase(blanks_to_nl,[32,9,10,32,97],[32,97])]).
peer(phrase(blanks_to_nl,[13,10,97],_),[phrase(blanks_to_nl,[13,10,97],[97])]).
peer(phrase(blanks_to_nl,[97],_),[]).
peer(phrase(white,[],_),[]).
peer(phrase(white,[32,9,10,32,97],_),[phrase(white,[32,9,10,32,97],[9,10,32,97])]).
peer(phrase(white,[13,10,97],_),[]).
peer(phrase(white,[97],_),[]).
peer(phrase(whites,[],_),[phrase(whites,[],[])]).
peer(phrase(whites,[32,9,10,32,97],_),[phrase(whites,[32,9,10,32,97],[10,32,97])]).
peer(phrase(whites,[13,10,97],_),[phrase(whites,[13,10,97],[13,10,97])]).
peer(phrase(whites,[97],_),[phrase(whites,[97],[97])]).
peer(phrase(eol,[],_),[phrase(eol,[],[])]).
peer(phrase(eol,[32,9,10,32,97],_),[]).
peer(phrase(eol,[13,10,97],_),[phrase(eol,[13,10,97],[97])]).
peer(phrase(eol,[97],_),[]).
peer(phrase(eos,[],_),[phrase(eos,[],[])]).
peer(phrase(eos,[32,9,10,32,97],_),[]).
peer(phrase(eos,[13,10,97],_),[]).
peer(phrase(eos,[97],_),[]).
peer(phrase(integer(_),[43,49,50,97],_),[phrase(integer(12),[43,49,50,97],[97])]).
peer(phrase(integer(_),[49,46],_),[phrase(integer(1),[49,46],[46])]).
peer(phrase(integer(_),[45,49,46,53,101,45,50],_),[phrase(integer(-1),[45,49,46,53,101,45,50],[46,53,101,45,50])]).
peer(phrase(integer(_),[49,69,51],_),[phrase(integer(1),[49,69,51],[69,51])]).
peer(phrase(integer(_),[49,101,120],_),[phrase(integer(1),[49,101,120],[101,120])]).
peer(phrase(integer(_),[46,53],_),[]).
peer(phrase(number(_),[43,49,50,97],_),[phrase(number(12),[43,49,50,97],[97])]).
peer(phrase(number(_),[49,46],_),[phrase(number(1),[49,46],[46])]).
peer(phrase(number(_),[45,49,46,53,101,45,50],_),[phrase(number(-0.015),[45,49,46,53,101,45,50],[])]).
peer(phrase(number(_),[49,69,51],_),[phrase(number(1000.0),[49,69,51],[])]).
peer(phrase(number(_),[49,101,120],_),[]).
peer(phrase(number(_),[46,53],_),[]).
peer(phrase(float(_),[43,49,50,97],_),[]).
peer(phrase(float(_),[49,46],_),[]).
peer(phrase(float(_),[45,49,46,53,101,45,50],_),[phrase(float(-0.015),[45,49,46,53,101,45,50],[])]).
peer(phrase(float(_),[49,69,51],_),[phrase(float(1000.0),[49,69,51],[])]).
peer(phrase(float(_),[49,101,120],_),[]).
peer(phrase(float(_),[46,53],_),[]).
peer(phrase(digits(_),[43,49,50,97],_),[phrase(digits([]),[43,49,50,97],[43,49,50,97])]).
peer(phrase(digits(_),[49,46],_),[phrase(digits([49]),[49,46],[46])]).
peer(phrase(digits(_),[45,49,46,53,101,45,50],_),[phrase(digits([]),[45,49,46,53,101,45,50],[45,49,46,53,101,45,50])]).
peer(phrase(digits(_),[49,69,51],_),[phrase(digits([49]),[49,69,51],[69,51])]).
peer(phrase(digits(_),[49,101,120],_),[phrase(digits([49]),[49,101,120],[101,120])]).
peer(phrase(digits(_),[46,53],_),[phrase(digits([]),[46,53],[46,53])]).
peer(phrase(xinteger(_),[70,102,95,49,32,103],_),[phrase(xinteger(255),[70,102,95,49,32,103],[95,49,32,103])]).
peer(phrase(xinteger(_),[45,102],_),[phrase(xinteger(-15),[45,102],[])]).
peer(phrase(xdigits(_),[70,102,95,49,32,103],_),[phrase(xdigits([15,15]),[70,102,95,49,32,103],[95,49,32,103])]).
peer(phrase(xdigits(_),[45,102],_),[phrase(xdigits([]),[45,102],[45,102])]).
peer(phrase(nonblanks(_),[70,102,95,49,32,103],_),[phrase(nonblanks([70,102,95,49]),[70,102,95,49,32,103],[32,103])]).
peer(phrase(nonblanks(_),[45,102],_),[phrase(nonblanks([45,102]),[45,102],[])]).
peer(phrase(alpha_to_lower(_),[70,102,95,49,32,103],_),[phrase(alpha_to_lower(102),[70,102,95,49,32,103],[102,95,49,32,103])]).
peer(phrase(alpha_to_lower(_),[45,102],_),[]).
peer(phrase(prolog_var_name(_),[70,102,95,49,32,103],_),[phrase(prolog_var_name('Ff_1'),[70,102,95,49,32,103],[32,103])]).
peer(phrase(prolog_var_name(_),[45,102],_),[]).
peer(phrase(remainder(_),[70,102,95,49,32,103],_),[phrase(remainder([70,102,95,49,32,103]),[70,102,95,49,32,103],[])]).
peer(phrase(remainder(_),[45,102],_),[phrase(remainder([45,102]),[45,102],[])]).
peer(max_member(@=<,_,[1,3,2]),[max_member(@=<,3,[1,3,2])]).
peer(max_member(=<,_,[1,1.0]),[max_member(=<,1,[1,1.0])]).
peer(max_member(=<,_,[1,a]),error(type_error(evaluable,a/0))).
peer(max_member(@=<,_,[]),[]).
peer(min_member(@=<,_,[b,a,c]),[min_member(@=<,a,[b,a,c])]).
peer(min_member(=<,_,[1,1.0]),[min_member(=<,1,[1,1.0])]).
peer(min_member(_,_,[1,2]),error(instantiation_error)).
peer(selectchk(a,[a,b,a],x,_),[selectchk(a,[a,b,a],x,[x,b,a])]).
peer(selectchk(c,[a,b],x,_),[]).
peer(transpose([[1,2,3],[4,5,6]],_),[transpose([[1,2,3],[4,5,6]],[[1,4],[2,5],[3,6]])]).
peer(transpose([[1,2],[3]],_),[]).
peer(transpose([[],[1]],_),[]).
peer(transpose([[]],_),[transpose([[]],[])]).
peer(transpose([],_),[transpose([],[])]).
peer(transpose([a],_),error(type_error(list,a))).
peer(transpose([_],_),error(instantiation_error)).
peer(transpose(a,_),error(type_error(list(list),a))).
peer(transpose(_,_),error(instantiation_error)).
peer(foldl([A,B,C,D,E]>>(E is D+A*B*C),[1,2],[3,4],[5,6],0,_),[foldl([F,G,H,I,J]>>(J is I+F*G*H),[1,2],[3,4],[5,6],0,63)]).
peer(foldl([A,B,C,D,E]>>(E is D+A*B*C),[1,2],[3],[5,6],0,_),[]).
peer(foldl([A,B,C,D,E,f(A,B,C,D,E)]>>true,[1],[2],[3],[4],0,_),[foldl([F,G,H,I,J,f(F,G,H,I,J)]>>true,[1],[2],[3],[4],0,f(1,2,3,4,0))]).
peer(foldl(_,[1],[2],[3],0,_),error(instantiation_error)).
peer(scanl([A,B,C,D]>>(D is C+A*B),[1,2],[3,4],0,_),[scanl([E,F,G,H]>>(H is G+E*F),[1,2],[3,4],0,[0,3,11])]).
peer(scanl([A,B,C,D,E]>>(E is D+A*B*C),[1,2],[3,4],[5,a],0,_),error(type_error(evaluable,a/0))).
peer(scanl([A,B,C,D,E]>>(E is D+A*B*C),[1,2],[3,4],[5,6],0,_),[scanl([F,G,H,I,J]>>(J is I+F*G*H),[1,2],[3,4],[5,6],0,[0,15,63])]).
peer(scanl([A,B,C,D,E,f(A,B,C,D,E)]>>true,[1],[2],[3],[4],0,_),[scanl([F,G,H,I,J,f(F,G,H,I,J)]>>true,[1],[2],[3],[4],0,[0,f(1,2,3,4,0)])]).
peer(concurrent_maplist(member,[_],[[1,2]]),[concurrent_maplist(member,[1],[[1,2]])]).
peer(concurrent_maplist(integer,[1,a]),[]).
peer(concurrent_maplist(plus,[1,2],[3,4],_),[concurrent_maplist(plus,[1,2],[3,4],[4,6])]).
peer(call([A,B,C,D,E,f(A,B,C,D,E)]>>true,1,2,3,4,5,_),[call([F,G,H,I,J,f(F,G,H,I,J)]>>true,1,2,3,4,5,f(1,2,3,4,5))]).
peer(call([A,B,C,D,E,F,f(A,B,C,D,E,F)]>>true,1,2,3,4,5,6,_),[call([G,H,I,J,K,L,f(G,H,I,J,K,L)]>>true,1,2,3,4,5,6,f(1,2,3,4,5,6))]).
peer(call({A}/member(A),[1,2]),[call({1}/member(1),[1,2]),call({2}/member(2),[1,2])]).
peer(call({_}/member(_),[1]),[call({_}/member(_),[1])]).
peer(call({}/plus,1,2,_),[call({}/plus,1,2,3)]).
peer(call(_/member(_),[1]),error(instantiation_error)).
peer(call([a]/member(_),[1]),error(type_error(lambda_free,[a]))).
peer(is_lambda([_]>>true),[is_lambda([_]>>true)]).
peer(is_lambda({_}/[_]>>true),[is_lambda({_}/[_]>>true)]).
peer(is_lambda(a/[_]>>true),[]).
peer(is_lambda(_>>true),[]).
peer(is_lambda(f),[]).
peer(ord_selectchk(b,[a,b,c],_),[ord_selectchk(b,[a,b,c],[a,c])]).
peer(ord_selectchk(d,[a,b,c],_),[]).
peer(ord_selectchk(b,_,[a,c]),[ord_selectchk(b,[a,b,c],[a,c])]).
peer(ord_selectchk(b,_,[a,b]),[]).
peer(ord_intersection([[a,b,c],[b,c],[a,c]],_),[ord_intersection([[a,b,c],[b,c],[a,c]],[c])]).
peer(ord_intersection([],_),[]).
peer(\+ \+ (list_to_assoc([a-1],A),get_assoc(a,A,1,B,2),assoc_to_list(B,C),print(C)),[\+ \+ (list_to_assoc([a-1],D),get_assoc(a,D,1,E,2),assoc_to_list(E,F),print(F))]-'[a-2]').
peer(\+ \+ (list_to_assoc([a-1],A),get_assoc(b,A,_,_,2)),[]).
peer(\+ \+ (ord_list_to_assoc([a-1,b-2],A),map_assoc(succ,A,B),assoc_to_list(B,C),print(C)),[\+ \+ (ord_list_to_assoc([a-1,b-2],D),map_assoc(succ,D,E),assoc_to_list(E,F),print(F))]-'[a-2,b-3]').
peer(\+ \+ (ord_list_to_assoc([a-1,b-2],A),map_assoc(print,A)),[\+ \+ (ord_list_to_assoc([a-1,b-2],B),map_assoc(print,B))]-'12').
peer(ord_list_to_assoc([b-1,a-2],_),error(domain_error(key_ordered_pairs,[b-1,a-2]))).
peer(aggregate(count,A,member(A-_,[a-1,a-1,b-1]),_),[aggregate(count,B,member(B-1,[a-1,a-1,b-1]),2)]).
peer(aggregate(bag(A),B,member(B-A,[b-1,a-2,b-1]),_),[aggregate(bag(C),D,member(D-C,[b-1,a-2,b-1]),[2,1])]).
peer(aggregate(sum(A),B,member(B-A-_,[a-1-p,b-2-q,c-4-p]),_),[aggregate(sum(C),D,member(D-C-p,[a-1-p,b-2-q,c-4-p]),5),aggregate(sum(E),F,member(F-E-q,[a-1-p,b-2-q,c-4-p]),2)]).
peer(aggregate(max(A),A,fail,_),[]).
peer(offset(1,member(_,[a,b,c])),[offset(1,member(b,[a,b,c])),offset(1,member(c,[a,b,c]))]).
peer(offset(0,member(_,[a,b])),[offset(0,member(a,[a,b])),offset(0,member(b,[a,b]))]).
peer(offset(5,member(_,[a,b])),[]).
peer(offset(-1,true),error(domain_error(not_less_than_zero,-1))).
peer(offset(a,true),error(type_error(evaluable,a/0))).
peer(offset(_,true),error(instantiation_error)).
peer(order_by([asc(A)],member(A-_,[2-a,1-c,1-b,1-c])),[order_by([asc(1)],member(1-c,[2-a,1-c,1-b,1-c])),order_by([asc(1)],member(1-b,[2-a,1-c,1-b,1-c])),order_by([asc(1)],member(1-c,[2-a,1-c,1-b,1-c])),order_by([asc(2)],member(2-a,[2-a,1-c,1-b,1-c]))]).
peer(order_by([desc(A)],member(A-_,[2-a,1-c,1-b,1-c])),[order_by([desc(2)],member(2-a,[2-a,1-c,1-b,1-c])),order_by([desc(1)],member(1-c,[2-a,1-c,1-b,1-c])),order_by([desc(1)],member(1-b,[2-a,1-c,1-b,1-c])),order_by([desc(1)],member(1-c,[2-a,1-c,1-b,1-c]))]).
peer(order_by([asc(A),desc(B)],member(A-B,[2-a,1-b,1-c,2-z])),[order_by([asc(1),desc(c)],member(1-c,[2-a,1-b,1-c,2-z])),order_by([asc(1),desc(b)],member(1-b,[2-a,1-b,1-c,2-z])),order_by([asc(2),desc(z)],member(2-z,[2-a,1-b,1-c,2-z])),order_by([asc(2),desc(a)],member(2-a,[2-a,1-b,1-c,2-z]))]).
peer(order_by([asc(_)],fail),[]).
peer(order_by([],true),error(domain_error(non_empty_list,[]))).
peer(order_by([up(x)],true),error(domain_error(order_specifier,up(x)))).
peer(order_by([_],true),error(instantiation_error)).
peer(order_by(_,true),error(instantiation_error)).
peer(group_by(A,B,member(A-B-_,[b-1-x,a-2-y,b-3-z]),_),[group_by(a,C,member(a-C-_,[b-1-x,a-2-y,b-3-z]),[2]),group_by(b,D,member(b-D-_,[b-1-x,a-2-y,b-3-z]),[1,3])]).
peer(group_by(_,_,fail,_),[]).
peer(reduced(member(_,[1,2,1])),[reduced(member(1,[1,2,1])),reduced(member(2,[1,2,1]))]).
peer(reduced(A,member(A-_,[1-a,2-b,1-c]),[]),[reduced(1,member(1-a,[1-a,2-b,1-c]),[]),reduced(2,member(2-b,[1-a,2-b,1-c]),[])]).
peer(findnsols(2,A,member(A,[1,2,3,4]),_),[findnsols(2,B,member(B,[1,2,3,4]),[1,2]),findnsols(2,C,member(C,[1,2,3,4]),[3,4])]).
peer(findnsols(2,A,member(A,[1,2,3]),_),[findnsols(2,B,member(B,[1,2,3]),[1,2]),findnsols(2,C,member(C,[1,2,3]),[3])]).
peer(findnsols(3,A,between(1,inf,A),_),[findnsols(3,B,between(1,inf,B),[1,2,3]),findnsols(3,C,between(1,inf,C),[4,5,6]),findnsols(3,D,between(1,inf,D),[7,8,9]),findnsols(3,E,between(1,inf,E),[10,11,12]),findnsols(3,F,between(1,inf,F),[13,14,15]),findnsols(3,G,between(1,inf,G),[16,17,18]),findnsols(3,H,between(1,inf,H),[19,20,21]),findnsols(3,I,between(1,inf,I),[22,23,24])]).
peer(findnsols(2,A,member(A,[1,2,3]),_,[end]),[findnsols(2,B,member(B,[1,2,3]),[1,2,end],[end]),findnsols(2,C,member(C,[1,2,3]),[3,end],[end])]).
peer(findnsols(2,_,fail,_),[findnsols(2,_,fail,[])]).
peer(findnsols(0,_,true,_),[findnsols(0,_,true,[])]).
peer(findnsols(-1,_,true,_),error(domain_error(not_less_than_zero,-1))).
peer(findnsols(a,_,true,_),error(type_error(integer,a))).
peer(otherwise,[otherwise]).
peer((setup_call_cleanup(write(s),between(1,3,A),write(c)),write(A)),[(setup_call_cleanup(write(s),between(1,3,1),write(c)),write(1)),(setup_call_cleanup(write(s),between(1,3,2),write(c)),write(2)),(setup_call_cleanup(write(s),between(1,3,3),write(c)),write(3))]-s12c3).
peer(setup_call_cleanup(write(s),fail,write(c)),[]-sc).
peer(setup_call_cleanup(fail,write(g),write(c)),[]).
peer(setup_call_cleanup(true,true,_=1),[setup_call_cleanup(true,true,1=1)]).
peer(setup_call_cleanup(true,true,fail),[setup_call_cleanup(true,true,fail)]).
peer(setup_call_cleanup(true,true,_),error(instantiation_error)).
peer(setup_call_cleanup(true,_,write(c)),error(instantiation_error)-c).
peer(setup_call_cleanup(true,atom_length(_,_),write(c)),error(instantiation_error)-c).
peer(catch(setup_call_cleanup(true,throw(a),throw(b)),_,true),[catch(setup_call_cleanup(true,throw(a),throw(b)),a,true)]).
peer(catch(setup_call_cleanup(true,true,throw(b)),_,true),[catch(setup_call_cleanup(true,true,throw(b)),b,true)]).
peer((call_cleanup(between(1,3,A),write(c)),A>=2,write(A),!,write(after)),[(call_cleanup(between(1,3,2),write(c)),2>=2,write(2),!,write(after))]-'2cafter').
peer((call_cleanup(call_cleanup(between(1,3,_),write(inner)),write(outer)),!),[(call_cleanup(call_cleanup(between(1,3,1),write(inner)),write(outer)),!)]-innerouter).
peer((call_cleanup(between(1,2,_),write(first)),call_cleanup(between(1,2,_),write(second)),!),[(call_cleanup(between(1,2,1),write(first)),call_cleanup(between(1,2,1),write(second)),!)]-secondfirst).
peer((call_cleanup(between(1,3,A),write(A))->write(then);write(else)),[(call_cleanup(between(1,3,1),write(1))->write(then);write(else))]-'1then').
peer((call_cleanup(between(1,2,A),write(c))*->write(A);write(else)),[(call_cleanup(between(1,2,1),write(c))*->write(1);write(else)),(call_cleanup(between(1,2,2),write(c))*->write(2);write(else))]-'1c2').
peer((once(call_cleanup(between(1,3,_),write(c))),write(after)),[(once(call_cleanup(between(1,3,1),write(c))),write(after))]-cafter).
peer((\+call_cleanup(between(1,3,A),write(A));write(after)),[(\+call_cleanup(between(1,3,B),write(B));write(after))]-'1after').
peer(forall(call_cleanup(between(1,3,A),write(c)),(write(A),A<2)),[]-'12c').
peer((findall(A,call_cleanup(between(1,3,A),write(c)),_),write(after)),[(findall(B,call_cleanup(between(1,3,B),write(c)),[1,2,3]),write(after))]-cafter).
peer(catch((call_cleanup(between(1,3,_),write(c)),throw(a)),a,write(caught)),[catch((call_cleanup(between(1,3,_),write(c)),throw(a)),a,write(caught))]-ccaught).
peer(catch(catch((call_cleanup(between(1,3,_),write(c)),throw(a)),b,true),a,write(caught)),[catch(catch((call_cleanup(between(1,3,_),write(c)),throw(a)),b,true),a,write(caught))]-ccaught).
peer(call_cleanup((between(1,3,A),A>5),write(c)),[]-c).
peer(call_cleanup((_=1;_=2),_=done),[call_cleanup((1=1;_=2),_=done),call_cleanup((_=1;2=2),done=done)]).
peer(call_dcg([],_,state),[call_dcg([],state,state)]).
peer(call_dcg(([a],[b];[c]),_,[]),[call_dcg(([a],[b];[c]),[a,b],[]),call_dcg(([a],[b];[c]),[c],[])]).
peer(on_exception(_,raise_exception(a),write(caught)),[on_exception(a,raise_exception(a),write(caught))]-caught).
peer((set_flag(peer,3),get_flag(peer,_)),[(set_flag(peer,3),get_flag(peer,3))]).
peer(get_flag(unset,_),[get_flag(unset,0)]).
peer((op(200,xfy,user:beside),current_op(_,_,user:beside),op(0,xfy,user:[beside])),[(op(200,xfy,user:beside),current_op(200,xfy,user:beside),op(0,xfy,user:[beside]))]).
peer(must_be(list(integer),[1,2]),[must_be(list(integer),[1,2])]).
peer(must_be(list(integer),[1,a]),error(type_error(integer,a))).
peer(must_be(list(integer),[1,_]),error(instantiation_error)).
peer(must_be(list(integer),[1|_]),error(instantiation_error)).
peer(must_be(list(integer),a),error(type_error(list(integer),a))).
peer(must_be(list(list(integer)),[[1],[a]]),error(type_error(integer,a))).
peer(must_be(list(nonneg),[-1]),error(type_error(nonneg,-1))).
peer(must_be(between(1,3),2.0),error(type_error(between(1,3),2.0))).
peer(must_be(between(1.0,3),2),[must_be(between(1.0,3),2)]).
peer(must_be(between(1,inf),2),[must_be(between(1,inf),2)]).
peer(must_be(no_such(type),1),error(existence_error(type,no_such(type)))).
peer(is_of_type(list(list(atom)),[[a],[]]),[is_of_type(list(list(atom)),[[a],[]])]).
peer(is_of_type(list(atom),[a|_]),[]).
peer(existence_error(key,a,b),error(existence_error(key,a,b))).
peer(uninstantiation_error(a),error(uninstantiation_error(a))).
peer(representation_error(size),error(representation_error(size))).
peer(resource_error(room),error(resource_error(room))).
peer(syntax_error(mistake),error(syntax_error(mistake))).
peer(format("a~@b~@",[write(1),print('A')]),[format("a~@b~@",[write(1),print('A')])]-'a1b\'A\'').
peer(format("~@~a",[(member(A,[1,2]),write(A)),z]),[format("~@~a",[(member(B,[1,2]),write(B)),z])]-'1z').
peer(format(atom(_),"<~@>",[format("~@",[write(x)])]),[format(atom('<x>'),"<~@>",[format("~@",[write(x)])])]).
peer(format(atom(_),"~@",[fail]),[]).
peer(format(atom(_),"~@",[_]),error(instantiation_error)).
peer(format(atom(_),"~@",[atom_length(_,_)]),error(instantiation_error)).
peer(writef('%t %w %d %p',['A b'+1,'A','B'+1,'C']),[writef('%t %w %d %p',['A b'+1,'A','B'+1,'C'])]-'\'A b\'+1 A +(\'B\',1) \'C\'').
peer(writef('%s|%n|%r|%f|',[[97,98],65,x,3]),[writef('%s|%n|%r|%f|',[[97,98],65,x,3])]-'ab|A|xxx||').
peer(writef('[%5l][%5r][%5c][%4C][%5L][%5R]',[a,b,c,d,f(x),'A']),[writef('[%5l][%5r][%5c][%4C][%5L][%5R]',[a,b,c,d,f(x),'A'])]-'[a    ][    b][  c  ][  d ][f(x) ][    A]').
peer(writef('[%1l][%4r][%3c][%l]',[long,long,ab]),[writef('[%1l][%4r][%3c][%l]',[long,long,ab])]-'[long ][ long][ ab ][%l]').
peer(writef('\\n\\l\\r\\t\\%\\\\ \\65\\0651 \\e %x %'),[writef('\\n\\l\\r\\t\\%\\\\ \\65\\0651 \\e %x %')]-'\n\n\n\t%\\ AA1 \\e %x %').
peer(writef('%w %w',[a]),[writef('%w %w',[a])]-'a %w').
peer(writef('%w',[a,b]),[writef('%w',[a,b])]-a).
peer(writef('%s %r',[abc]),[writef('%s %r',[abc])]-'%s %r').
peer(writef("%w",[1]),[writef("%w",[1])]-'1').
peer(writef([37,119],[1]),[writef([37,119],[1])]-'1').
peer(swritef(_,'%w-%w',[a,b]),[swritef("a-b",'%w-%w',[a,b])]).
peer(swritef(_,'a\\n'),[swritef("a\n",'a\\n')]).
peer(sformat(_,"~w-~q",[a,'B']),[sformat("a-'B'","~w-~q",[a,'B'])]).
peer(sformat(_,"a~n"),[sformat("a\n","a~n")]).
peer(displayq('A'+b),[displayq('A'+b)]-'+(\'A\',b)').
peer(display(current_output,a+b),[display(current_output,a+b)]-'+(a,b)').
peer(put(current_output,65),[put(current_output,65)]-'A').
peer(print(current_output,'A'),[print(current_output,'A')]-'\'A\'').
peer(flush,[flush]).
peer(string_lines(_,["a","b"]),[string_lines("a\nb\n",["a","b"])]).
peer(string_lines(_,[]),[string_lines("",[])]).
peer(string_lines("a\nb\n",_),[string_lines("a\nb\n",["a","b"])]).
peer(string_lines("a\n\nb",_),[string_lines("a\n\nb",["a","","b"])]).
peer(string_lines("",_),[string_lines("",[])]).
peer(string_lines(_,_),error(instantiation_error)).
peer(indent_lines("> ","a\n\n b\n  \n",_),[indent_lines("> ","a\n\n b\n  \n","> a\n\n>  b\n  \n")]).
peer(indent_lines(\==("a"),"> ","a\nb",_),[indent_lines(\==("a"),"> ","a\nb","a\n> b")]).
peer(dedent_lines("  a\n    b\n\n  c",_,[]),[dedent_lines("  a\n    b\n\n  c","a\n  b\n\nc",[])]).
peer(dedent_lines("\n  a\n \n\tb\n",_,[]),[dedent_lines("\n  a\n \n\tb\n","\n  a\n \n\tb\n",[])]).
peer(dedent_lines("..a\n...b",_,[chars(".")]),[dedent_lines("..a\n...b","a\n.b",[chars(".")])]).
peer(dedent_lines(_,_,[]),error(instantiation_error)).
peer(atomics_to_string([a,1,"b"],"-",_),[atomics_to_string([a,1,"b"],"-","a-1-b")]).
peer(atomics_to_string([a,_],"-",_),error(instantiation_error)).
peer(atomic_concat(a,1,_),[atomic_concat(a,1,a1)]).
peer(atomic_concat(_,1,_),error(instantiation_error)).
peer(atom_prefix(abc,ab),[atom_prefix(abc,ab)]).
peer(atom_prefix(abc,b),[]).
peer(sub_atom_icasechk('ABCb',_,b),[sub_atom_icasechk('ABCb',1,b)]).
peer(sub_atom_icasechk('ABC',_,d),[]).
peer(get_string_code(1,"ab",_),[get_string_code(1,"ab",97)]).
peer(get_string_code(3,"ab",_),error(domain_error(range(1,2),3))).
peer(term_string(f('A',1+2),_,[ignore_ops(true)]),[term_string(f('A',1+2),"f('A',+(1,2))",[ignore_ops(true)])]).
peer(term_string(_,"f(X,Y,X)",[variable_names(_)]),[term_string(f(A,B,A),"f(X,Y,X)",[variable_names(['X'=A,'Y'=B])])]).
peer(substring("hello",2,3,_),[substring("hello",2,3,"ell")]).
peer(atom_char(a,_),[atom_char(a,97)]).
peer(atom_char(_,97),[atom_char(a,97)]).
peer(upper_lower(65,_),[upper_lower(65,97)]).
peer(upper_lower(_,97),[upper_lower(65,97)]).
peer(upper_lower(49,_),[]).
peer(merge([1,2,5],[2,3],_),[merge([1,2,5],[2,3],[1,2,2,3,5])]).
peer(merge([1],[1.0],_),[merge([1],[1.0],[1.0,1])]).
peer(checklist(integer,[1,2]),[checklist(integer,[1,2])]).
peer(checklist(integer,[1,a]),[]).
peer(sublist(integer,[1,a,2],_),[sublist(integer,[1,a,2],[1,2])]).
peer('C'(_,a,_),['C'([a|A],a,A)]).
peer(genarg(_,f(a,b),_),[genarg(1,f(a,b),a),genarg(2,f(a,b),b)]).
peer(prolog_flag(bounded,_),[prolog_flag(bounded,false)]).
peer(feature(bounded,_),[feature(bounded,false)]).
peer(set_feature(bounded,true),error(permission_error(modify,flag,bounded))).
peer(term_variables(f(A,_,A),_,[end]),[term_variables(f(B,C,B),[B,C,end],[end])]).
peer(mapargs(succ,f(1,2),_),[mapargs(succ,f(1,2),f(2,3))]).
peer(mapargs(succ,f(a),_),error(type_error(integer,a))).
peer(_ is powm(2,100,7),[2 is powm(2,100,7)]).
peer(_ is powm(12345678901234567890,98765432109876543210,1000000000000000000000007),[588094452331407458442935 is powm(12345678901234567890,98765432109876543210,1000000000000000000000007)]).
peer(_ is powm(2,0,1),[0 is powm(2,0,1)]).
peer(_ is powm(2,-1,5),error(domain_error(not_less_than_zero,-1))).
peer(_ is powm(-2,1,5),error(domain_error(not_less_than_zero,-2))).
peer(_ is powm(2,3,0),error(domain_error(not_less_than_one,0))).
peer(_ is getbit(5,2),[1 is getbit(5,2)]).
peer(_ is getbit(5,70),[0 is getbit(5,70)]).
peer(_ is getbit(-1,1),error(domain_error(not_less_than_zero,-1))).
peer(_ is getbit(5,-1),error(domain_error(not_less_than_zero,-1))).
peer(_ is nexttoward(1,2),[1.0000000000000002 is nexttoward(1,2)]).
peer(_ is nexttoward(0,-1),[-5.0e-324 is nexttoward(0,-1)]).
peer(_ is round(1000000000.0*erf(0.5)),[520499878 is round(1000000000.0*erf(0.5))]).
peer(_ is round(1000000000.0*erfc(0.5)),[479500122 is round(1000000000.0*erfc(0.5))]).
peer(_ is round(1000000000.0*lgamma(4.5)),[2453736571 is round(1000000000.0*lgamma(4.5))]).
peer(_ is lgamma(0),error(evaluation_error(float_overflow))).
peer(pow(2,10,_),[pow(2,10,1024)]).
peer(pow(2,-1,_),[pow(2,-1,0.5)]).
peer(pow(2.0,2,_),[pow(2.0,2,4.0)]).
peer(pow(a,2,_),error(type_error(evaluable,a/0))).
peer(pow(_,2,_),error(instantiation_error)).
peer(atan2(1,1,_),[atan2(1,1,0.7853981633974483)]).
peer(nth_integer_root_and_remainder(2,10,_,_),[nth_integer_root_and_remainder(2,10,3,1)]).
peer(nth_integer_root_and_remainder(3,-10,_,_),[nth_integer_root_and_remainder(3,-10,-2,-2)]).
peer(nth_integer_root_and_remainder(2,-10,_,_),error(evaluation_error(undefined))).
peer(nth_integer_root_and_remainder(0,10,_,_),error(domain_error(not_less_than_one,0))).
peer(nth_integer_root_and_remainder(5,0,_,_),[nth_integer_root_and_remainder(5,0,0,0)]).
peer(nth_integer_root_and_remainder(1001,7,_,_),[nth_integer_root_and_remainder(1001,7,1,6)]).
peer(nth_integer_root_and_remainder(2,a,_,_),error(type_error(integer,a))).
peer(arithmetic_expression_value(1+2*3,_),[arithmetic_expression_value(1+2*3,7)]).
peer(date_time_stamp(date(2020,2,30,0,0,0,0,-,-),_),[date_time_stamp(date(2020,2,30,0,0,0,0,-,-),1583020800.0)]).
peer(date_time_stamp(date(2020,14,-3,25,61,1.5,3600,-,-),_),[date_time_stamp(date(2020,14,-3,25,61,1.5,3600,-,-),1611889261.5)]).
peer(date_time_stamp(date(1815,12,10),_),[date_time_stamp(date(1815,12,10),-4861728000.0)]).
peer(date_time_stamp(date(2020,_,_,_,_,_,_,_,_),_),error(instantiation_error)).
peer(date_time_stamp(date(2020,a,1,0,0,0,0,-,-),_),error(type_error(integer,a))).
peer(date_time_stamp(date(2020,1,1,0,0,a,0,-,-),_),error(type_error(float,a))).
peer(date_time_stamp(today,_),error(type_error(time,today))).
peer(date_time_stamp(_,_),error(instantiation_error)).
peer(stamp_date_time(1.5,_,0),[stamp_date_time(1.5,date(1970,1,1,0,0,1.5,0,-,-),0)]).
peer(stamp_date_time(-1.25,_,0),[stamp_date_time(-1.25,date(1969,12,31,23,59,58.75,0,-,-),0)]).
peer(stamp_date_time(1000000000,_,'UTC'),[stamp_date_time(1000000000,date(2001,9,9,1,46,40.0,0,'UTC',-),'UTC')]).
peer(stamp_date_time(951782400,_,-3600),[stamp_date_time(951782400,date(2000,2,29,1,0,0.0,-3600,-,-),-3600)]).
peer(stamp_date_time(0,_,mars),error(domain_error(timezone,mars))).
peer(stamp_date_time(a,_,0),error(type_error(float,a))).
peer(stamp_date_time(_,_,0),error(instantiation_error)).
peer(stamp_date_time(0,_,_),error(instantiation_error)).
peer(format_time(atom(_),'%a %A %b %B %c|%C %d %D %e %F %g %G %h %H %I %j %k %l %m %M',1000000000.25),[format_time(atom('Sun Sunday Sep September Sun Sep  9 01:46:40 2001|20 09 09/09/01  9 2001-09-09 01 2001 Sep 01 01 252  1  1 09 46'),'%a %A %b %B %c|%C %d %D %e %F %g %G %h %H %I %j %k %l %m %M',1000000000.25)]).
peer(format_time(atom(_),'%n %p %P %r %R %s %S %t %T %u %U %V %w %W %x %X %y %Y %z %:z %% %f %3f %+',1000000000.25),[format_time(atom('\n AM am 01:46:40 AM 01:46 1000000000 40 \t 01:46:40 7 36 36 0 36 09/09/01 01:46:40 01 2001 +0000 +00:00 % 250000 250 Sun Sep  9 01:46:40 2001'),'%n %p %P %r %R %s %S %t %T %u %U %V %w %W %x %X %y %Y %z %:z %% %f %3f %+',1000000000.25)]).
peer(format_time(string(_),"%F %T %z",date(2020,1,2,3,4,5.0,-3600,-,-)),[format_time(string("2020-01-02 03:04:05 +0100"),"%F %T %z",date(2020,1,2,3,4,5.0,-3600,-,-))]).
peer(format_time(current_output,'%d %B %Y',date(2020,1,2),posix),[format_time(current_output,'%d %B %Y',date(2020,1,2),posix)]-'02 January 2020').
peer(format_time(atom(_),'%Q',0),error(existence_error(format,'%Q'))).
peer(format_time(atom(_),'%F',today),error(type_error(time,today))).
peer(parse_time('2020-01-02',_,_),[parse_time('2020-01-02',iso_8601,1577923200.0)]).
peer(parse_time('20200102',_),[parse_time('20200102',1577923200.0)]).
peer(parse_time('2020-01-02T03:04:05Z',_,_),[parse_time('2020-01-02T03:04:05Z',iso_8601,1577934245.0)]).
peer(parse_time("2020-01-02T03:04:05+01:00",iso_8601,_),[parse_time("2020-01-02T03:04:05+01:00",iso_8601,1577930645.0)]).
peer(parse_time('2020-01-02 03:04',_),[parse_time('2020-01-02 03:04',1577934240.0)]).
peer(parse_time('Fri, 08 Dec 2006 15:29:44 GMT',_,_),[parse_time('Fri, 08 Dec 2006 15:29:44 GMT',rfc_1123,1165591784.0)]).
peer(parse_time(tomorrow,_),[]).
peer(day_of_the_week(date(2024,2,29),_),[day_of_the_week(date(2024,2,29),4)]).
peer(day_of_the_week(date(2020,2,30),_),[day_of_the_week(date(2020,2,30),7)]).
peer(day_of_the_week(today,_),[]).
peer(day_of_the_week(_,_),error(instantiation_error)).
peer(day_of_the_year(date(2020,3,1),_),[day_of_the_year(date(2020,3,1),61)]).
peer(date_time_value(_,date(1,2,3,4,5,6,7,-,-),_),[date_time_value(year,date(1,2,3,4,5,6,7,-,-),1),date_time_value(month,date(1,2,3,4,5,6,7,-,-),2),date_time_value(day,date(1,2,3,4,5,6,7,-,-),3),date_time_value(hour,date(1,2,3,4,5,6,7,-,-),4),date_time_value(minute,date(1,2,3,4,5,6,7,-,-),5),date_time_value(second,date(1,2,3,4,5,6,7,-,-),6),date_time_value(utc_offset,date(1,2,3,4,5,6,7,-,-),7),date_time_value(date,date(1,2,3,4,5,6,7,-,-),date(1,2,3))]).
peer(date_time_value(time,date(1,2,3,4,5,6,7,-,-),_),[date_time_value(time,date(1,2,3,4,5,6,7,-,-),time(4,5,6))]).
peer(date_time_value(time_zone,date(1,2,3,4,5,6,7,-,-),_),[]).
peer(date_time_value(year,date(1,2,3),_),[]).
peer(phrase(blank,_),[]).
peer(phrase(blanks,_),[phrase(blanks,[])]).
peer(phrase(whites,_),[phrase(whites,[])]).
peer(phrase(digit(_),_),[phrase(digit(48),[48]),phrase(digit(49),[49]),phrase(digit(50),[50]),phrase(digit(51),[51]),phrase(digit(52),[52]),phrase(digit(53),[53]),phrase(digit(54),[54]),phrase(digit(55),[55])]).
peer(phrase(digit(_),[word]),error(type_error(character,word))).
peer(phrase(digits([49,50]),_),[phrase(digits([49,50]),[49,50])]).
peer(phrase(digits([_]),[49,50],_),[phrase(digits([49]),[49,50],[50])]).
peer(phrase(integer(_),['1','2']),[phrase(integer(12),['1','2'])]).
peer(phrase(integer(-12),_),[phrase(integer(-12),[45,49,50])]).
peer(phrase(integer(12),[43,49,50]),[]).
peer(phrase(integer(1),[49,50],_),[phrase(integer(1),[49,50],[50])]).
peer(phrase(integer(a),_),error(type_error(evaluable,a/0))).
peer(phrase(number(1.5),_),[phrase(number(1.5),[49,46,53])]).
peer(phrase(number(a),_),error(type_error(number,a))).
peer(phrase(float(1.0),_),[phrase(float(1.0),[49,46,48])]).
peer(phrase(float(1),_),[]).
peer(phrase(xinteger(-255),_),[phrase(xinteger(-255),[45,102,102])]).
peer(phrase(xdigit(11),_),[phrase(xdigit(11),[98])]).
peer(phrase(alpha_to_lower(97),_),[phrase(alpha_to_lower(97),[97])]).
peer(phrase(atom(f('A')),_),[phrase(atom(f('A')),[102,40,65,41])]).
peer(phrase(atom(_),[97,98]),error(instantiation_error)).
peer(phrase(string(_),[97,98],_),[phrase(string([]),[97,98],[97,98]),phrase(string([97]),[97,98],[98]),phrase(string([97,98]),[97,98],[])]).
peer(phrase(string_without("b",_),[97,98,99],_),[phrase(string_without("b",[97]),[97,98,99],[98,99])]).
peer(phrase(string_without([120,99],_),[97,98,99],_),[phrase(string_without([120,99],[97,98]),[97,98,99],[99])]).
peer(phrase(string_without(b,_),[97,98,99],_),error(type_error(list,b))).
peer(phrase(string_without([98],_),_),[phrase(string_without([98],[]),[])]).
peer(phrase(sequence(digit,_),[49,50,97],_),[phrase(sequence(digit,[49,50]),[49,50,97],[97]),phrase(sequence(digit,[49]),[49,50,97],[50,97]),phrase(sequence(digit,[]),[49,50,97],[49,50,97])]).
peer(phrase(sequence(integer,[1,2]),_),[phrase(sequence(integer,[1,2]),[49,50])]).
peer(phrase(sequence(digit,[44],_),[49,44,50,97],_),[phrase(sequence(digit,[44],[49,50]),[49,44,50,97],[97])]).
peer(phrase(sequence(digit,[44],_),[49,44,97],_),[]).
peer(phrase(sequence(digit,[44],_),[97],_),[phrase(sequence(digit,[44],[]),[97],[97])]).
peer(phrase(sequence(digit,[44],[_]),[49,44,50],_),[phrase(sequence(digit,[44],[49]),[49,44,50],[44,50])]).
peer(phrase(sequence(digit,[44],[]),[49,44,50],_),[phrase(sequence(digit,[44],[]),[49,44,50],[49,44,50])]).
peer(phrase(sequence(string,[44],_),[97,44,98,44,99]),[phrase(sequence(string,[44],[[97],[98],[99]]),[97,44,98,44,99])]).
peer(phrase(sequence(string,[44],_),[97,44,98],_),[phrase(sequence(string,[44],[[]]),[97,44,98],[97,44,98]),phrase(sequence(string,[44],[[97],[]]),[97,44,98],[98]),phrase(sequence(string,[44],[[97],[98]]),[97,44,98],[])]).
peer(phrase(sequence(integer,([44],blanks),_),[49,44,32,50,44,51]),[phrase(sequence(integer,([44],blanks),[1,2,3]),[49,44,32,50,44,51])]).
peer(phrase(sequence(integer,[44],[1,2]),_),[phrase(sequence(integer,[44],[1,2]),[49,44,50])]).
peer(phrase(sequence(integer,[44],[]),_),[phrase(sequence(integer,[44],[]),[])]).
peer(phrase(sequence(_,[44],_),[49]),error(instantiation_error)).
peer(phrase(sequence([91],digit,[44],[93],_),[91,49,44,50,93],_),[phrase(sequence([91],digit,[44],[93],[49,50]),[91,49,44,50,93],[])]).
peer(phrase(sequence([91],digit,[44],[93],_),[91,93],_),[phrase(sequence([91],digit,[44],[93],[]),[91,93],[])]).
peer(phrase(sequence([91],string,[44],[93],_),[91,97,93,93],_),[phrase(sequence([91],string,[44],[93],[[97]]),[91,97,93,93],[93])]).
peer(phrase(sequence([91],integer,[44],[93],[1,2]),_),[phrase(sequence([91],integer,[44],[93],[1,2]),[91,49,44,50,93])]).
peer(phrase(optional([97],{_=no}),[97],_),[phrase(optional([97],{_=no}),[97],[])]).
peer(phrase(optional([97],{_=no}),[98],_),[phrase(optional([97],{no=no}),[98],[98])]).
peer(phrase(optional(string(_),[]),[97,98],_),[phrase(optional(string([]),[]),[97,98],[97,98])]).
peer(phrase(optional([97],([];[98])),[98],_),[phrase(optional([97],([];[98])),[98],[98])]).
peer(phrase(foreach(member(A,[1,2]),integer(A)),_),[phrase(foreach(member(B,[1,2]),integer(B)),[49,50])]).
peer(phrase(foreach(member(A,[1,2]),[A,_],[c]),_),[phrase(foreach(member(B,[1,2]),[B,C],[c]),[1,C,c,2,C])]).
peer(phrase(foreach(fail,[a],[c]),_),[phrase(foreach(fail,[a],[c]),[])]).
